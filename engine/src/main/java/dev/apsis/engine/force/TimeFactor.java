package dev.apsis.engine.force;

import java.util.List;

/** A function of the time that multiplies the strength of a law. It is immutable. */
public interface TimeFactor {
    /** Returns the factor at a time. */
    double at(double time);

    /** Returns its derivative by the time, from which the work is summed. */
    double rate(double time);

    /** Returns how many of its derivatives are continuous, as {@link Law#smoothness} does. */
    default int smoothness() {
        return Integer.MAX_VALUE;
    }

    /** Returns the tables that it is looked up in. */
    default List<TableRange> tables() {
        return List.of();
    }
}
