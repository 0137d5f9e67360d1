package dev.apsis.runner.internal.run;

import static dev.apsis.text.internal.CsvWriter.ifFinite;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.Measure;
import dev.apsis.text.internal.CsvWriter;
import java.util.List;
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
        csv.number(ifFinite(event.distance())).number(ifFinite(event.speed()));
        for (double value : event.measures()) {
            csv.number(ifFinite(value));
        }
        return csv;
    }
}
