package dev.apsis.expression.internal.kernel;

/** A compiled {@link Program} for a single row. */
public interface PointKernel {

    /** Takes the first six columns one by one, and then the others. It returns one result, or writes several to {@code out}. */
    double at(
            double c0,
            double c1,
            double c2,
            double c3,
            double c4,
            double c5,
            double[] more,
            double[] out,
            double[] constants);
}
