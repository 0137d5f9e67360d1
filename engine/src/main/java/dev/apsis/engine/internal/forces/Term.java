package dev.apsis.engine.internal.forces;

/** One force on one layout. Arrays hold all x, then all y, then all z. */
interface Term {
    /** Adds this force's acceleration to {@code a}. */
    void accelerate(double[] q, double[] v, double[] a);

    /** Adds the change in that acceleration which a small displacement {@code dq} causes. */
    void linearise(double[] q, double[] dq, double[] da);
}
