package dev.apsis.engine.internal.forces;

import java.util.List;
import java.util.Optional;

/** One force on one layout. Arrays hold all x, then all y, then all z. */
interface Term {

    /** Adds this force's acceleration to {@code a}, and its rates to those of the model's {@link Variables}. */
    void accelerate(double[] q, double[] v, double[] a);

    /** Adds the change in that acceleration which small changes {@code dq} and {@code dv} cause. */
    void linearise(double[] q, double[] v, double[] dq, double[] dv, double[] da);

    /** Adds the rate of work at the last evaluation, where {@link #accelerate} has left that out. */
    default void addWork() {}

    /** Returns, if there is one, a term that gives the bits of eight at once. This one is the first of them. */
    default Optional<Term> sideBySide(List<Term> lanes, Variables wide) {
        return Optional.empty();
    }
}
