package dev.apsis.runner.internal.run;

import dev.apsis.engine.event.Event;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts a simulation's events and passes them to a sink, which is opened only after the simulation is built. */
final class EventRelay implements Consumer<Event> {
    private final long[] counts = new long[Event.Kind.values().length];
    private @Nullable Sink sink;

    void connect(Sink sink) {
        this.sink = sink;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // Events can be as frequent as steps.
    public void accept(Event event) {
        counts[event.kind().ordinal()]++;
        try {
            Objects.requireNonNull(sink).event(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Map<Event.Kind, Long> counts() {
        Map<Event.Kind, Long> byKind = new EnumMap<>(Event.Kind.class);
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                byKind.put(Event.Kind.values()[i], counts[i]);
            }
        }
        return byKind;
    }

    void save(DataOutput out) throws IOException {
        for (long count : counts) {
            out.writeLong(count);
        }
    }

    void restore(DataInput in) throws IOException {
        for (int i = 0; i < counts.length; i++) {
            counts[i] = in.readLong();
        }
    }
}
