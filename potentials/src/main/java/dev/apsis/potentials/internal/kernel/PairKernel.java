package dev.apsis.potentials.internal.kernel;

/** The methods of a pair law, with the two bodies' masses and charges as arguments. */
public interface PairKernel {
    double energy(double r, double m1, double m2, double q1, double q2);

    double slope(double r, double m1, double m2, double q1, double q2);

    double curvature(double r, double m1, double m2, double q1, double q2);

    void forceFactors(double[] in, double[] out, int count, double m1, double m2, double q1, double q2);

    void energies(double[] in, double[] out, int count, double m1, double m2, double q1, double q2);
}
