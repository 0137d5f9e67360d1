package dev.apsis.expression.internal.kernel;

/** A compiled {@link Program} that works on a range of rows. */
public interface RowKernel {

    /**
     * Runs it. In lanes the range must be whole vectors.
     *
     * @param constants with as many entries for each as there are systems side by side
     * @param other the first entry of the other body
     */
    void run(double[][] columns, double[] constants, double[] scratch, int from, int to, int other);
}
