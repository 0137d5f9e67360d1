package dev.apsis.runner.internal.run;

import dev.apsis.engine.event.Event;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts a simulation's events and passes them to a sink, which is opened only after the simulation is built. */
final class EventRelay implements Consumer<Event> {
    /** The order in a checkpoint, which a new kind must not change. */
    private static final List<Event.Kind> SAVED = List.of(
            Event.Kind.COLLISION, Event.Kind.ESCAPE, Event.Kind.ENCOUNTER, Event.Kind.PERIAPSIS, Event.Kind.APOAPSIS);

    private final Map<Event.Kind, Long> counts = new EnumMap<>(Event.Kind.class);
    private @Nullable Sink sink;

    void connect(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void accept(Event event) {
        counts.merge(event.kind(), 1L, Long::sum);
        try {
            Objects.requireNonNull(sink).event(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the counts of the kinds that have happened. */
    Map<Event.Kind, Long> counts() {
        return new EnumMap<>(counts);
    }

    void save(DataOutput out) throws IOException {
        for (Event.Kind kind : SAVED) {
            out.writeLong(counts.getOrDefault(kind, 0L));
        }
    }

    void restore(DataInput in) throws IOException {
        for (Event.Kind kind : SAVED) {
            long count = in.readLong();
            if (count > 0) {
                counts.put(kind, count);
            }
        }
    }
}
