package dev.apsis.runner.internal.run;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts a simulation's events and passes them to a sink, which is opened only after the simulation is built. */
final class EventRelay implements Consumer<Event> {
    /** Every checkpoint counts these, in this order. Other events follow only where the rules ask for them. */
    private static final List<Event.Kind> SAVED = List.of(
            Event.Kind.COLLISION, Event.Kind.ESCAPE, Event.Kind.ENCOUNTER, Event.Kind.PERIAPSIS, Event.Kind.APOAPSIS);

    private final Map<String, Long> counts = new LinkedHashMap<>();
    private @Nullable Sink sink;

    EventRelay(EventRules rules) {
        SAVED.forEach(kind -> counts.put(kind.id(), 0L));
        rules.transits().ifPresent(rule -> counts.put(Event.Kind.TRANSIT.id(), 0L));
        rules.conditions().forEach(condition -> counts.put(condition.zeroOf().name(), 0L));
    }

    void connect(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void accept(Event event) {
        counts.merge(event.name(), 1L, Long::sum);
        try {
            Objects.requireNonNull(sink).event(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the counts of the events that have happened, by name. */
    Map<String, Long> counts() {
        Map<String, Long> happened = new LinkedHashMap<>(counts);
        happened.values().removeIf(count -> count == 0);
        return happened;
    }

    void save(DataOutput out) throws IOException {
        for (long count : counts.values()) {
            out.writeLong(count);
        }
    }

    void restore(DataInput in) throws IOException {
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            count.setValue(in.readLong());
        }
    }
}
