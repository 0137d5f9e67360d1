package dev.apsis.engine.force;

import java.util.Set;

/**
 * A force law of one of four shapes. A law is immutable and may be called from several threads at once.
 * To give the same bits on every machine it takes transcendental functions from {@link StrictMath}.
 */
public sealed interface Law permits PairLaw, PairFamily, FieldLaw, GeneralLaw {
    /** Returns what this law conserves among free bodies, counting its own terms in each total. */
    Set<Conserved> conserves();

    /** Returns whether the force depends on velocity, which rules out the splitting methods. */
    default boolean dependsOnVelocity() {
        return false;
    }
}
