package dev.apsis.engine.internal.forces;

/** Accelerations as a function of position. */
@FunctionalInterface
public interface Acceleration {
    /** Overwrites {@code a}. */
    void at(double[] q, double[] a);
}
