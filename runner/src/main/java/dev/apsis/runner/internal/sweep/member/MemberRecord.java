package dev.apsis.runner.internal.sweep.member;

import dev.apsis.engine.Chaos;
import dev.apsis.engine.drift.Sample;
import dev.apsis.engine.event.Event;
import dev.apsis.runner.internal.run.Sink;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a member's row keeps of its events. */
final class EventSummary implements Sink {
    private double firstLoss = Double.NaN;
    private double closest = Double.POSITIVE_INFINITY;
    private String lastLoss = "";

    static EventSummary read(DataInput in) throws IOException {
        EventSummary events = new EventSummary();
        events.firstLoss = in.readDouble();
        events.closest = in.readDouble();
        events.lastLoss = in.readUTF();
        return events;
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(firstLoss);
        out.writeDouble(closest);
        out.writeUTF(lastLoss);
    }

    @Override
    public void event(Event event) {
        boolean escape = event.kind() == Event.Kind.ESCAPE;
        if (escape || event.kind() == Event.Kind.COLLISION) {
            firstLoss = Double.isNaN(firstLoss) ? event.time() : firstLoss;
            lastLoss = event.body() + (escape ? " escaped." : " collided with " + event.other() + ".");
        }
        if (!escape && event.kind() != Event.Kind.APOAPSIS) {
            closest = Math.min(closest, event.distance());
        }
    }

    @Override
    public void sample(Sample sample, Optional<Chaos> chaos) {}

    @Override
    public void flush() {}

    /** Returns the time of the first collision or escape, or the end if there was none. */
    double survivalTime(double end) {
        return Double.isNaN(firstLoss) ? end : firstLoss;
    }

    OptionalDouble closestApproach() {
        return Double.isFinite(closest) ? OptionalDouble.of(closest) : OptionalDouble.empty();
    }

    /** Returns a sentence about the last collision or escape, which is what ends a member that stops. */
    String lastLoss() {
        return lastLoss;
    }
}
