package dev.apsis.engine.internal.stepper;

import java.util.function.DoubleFunction;

/**
 * The relative motion of two bodies during one substep, between two offsets from the start of the step.
 *
 * @param other an id, or -1 for the centre of mass
 * @param last whether the step ends with it
 * @param motion gives the position and velocity of the one body relative to the other at an offset
 */
public record Arc(int body, int other, double from, double to, boolean last, DoubleFunction<double[]> motion) {
    /** Returns an arc that only says where a substep of a body lies. */
    public static Arc mark(int body, double from, double to, boolean last) {
        return new Arc(body, body, from, to, last, offset -> new double[6]);
    }

    public boolean isMark() {
        return body == other;
    }
}
