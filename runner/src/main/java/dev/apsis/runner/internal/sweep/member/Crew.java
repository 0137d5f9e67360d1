package dev.apsis.runner.internal.sweep.member;

import java.io.IOException;
import java.time.Duration;

/** The threads or executors that step members. */
public interface Crew extends AutoCloseable {
    /** Returns how many shifts can be worked at once. It may change as executors come and go. */
    int size();

    /** Returns the crew for so many members, in which those of a small number may get several threads each. */
    default Crew sizedFor(int members) {
        return this;
    }

    /** Returns how long a shift must last for the cost of handing it out not to matter. */
    Duration shortestShift();

    /** Works a shift and waits for its end. Several threads call this at once. */
    Shift.Handover work(Shift shift, Shift.Overseer overseer) throws IOException;

    @Override
    default void close() {}
}
