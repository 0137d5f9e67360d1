package dev.apsis.runner.internal.run;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.Measure;
import dev.apsis.text.internal.CsvWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The table of events, as a run and a sweep write it. */
public final class EventRows {
    private static final List<String> COLUMNS = List.of("t", "event", "body", "other", "distance", "speed");

    private EventRows() {}

    public static List<String> titles(List<Measure> measures) {
        return Stream.concat(COLUMNS.stream(), measures.stream().map(Measure::name))
                .toList();
    }

    /** Adds an event's cells to the present row. */
    public static CsvWriter write(Event event, CsvWriter csv) {
        csv.number(event.time()).text(event.name()).text(event.body()).text(event.other());
        Stream.concat(Stream.of(event.distance(), event.speed()), event.measures().stream())
                .forEachOrdered(value ->
                        csv.number(Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty()));
        return csv;
    }
}
