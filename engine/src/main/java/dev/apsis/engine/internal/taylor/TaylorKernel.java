package dev.apsis.engine.internal.taylor;

/** The generated code of a step, which works on the array that {@link TaylorCode} lays out. */
public interface TaylorKernel {

    /** Works out the series of the state, and the sizes of their first and last terms. */
    void expand(double[] w);

    /** Works out by how much a step would overshoot the limits of the guards. */
    void guard(double[] w);

    /** Adds the series at a step to the state. */
    void advance(double[] w);
}
