package dev.apsis.engine.force;

import java.util.List;
import java.util.Set;

/**
 * A force law of one of four shapes. A law is immutable and may be called from several threads at once.
 * To give the same bits on every machine it takes transcendental functions from {@link StrictMath}.
 */
public sealed interface Law permits PairLaw, PairFamily, FieldLaw, GeneralLaw {
    /** Returns what this law conserves among free bodies, counting its own terms in each total. */
    Set<Conserved> conserves();

    /** Returns whether the force depends on velocity. */
    default boolean dependsOnVelocity() {
        return false;
    }

    /**
     * Returns how many derivatives of the energy are continuous: 2 for a cubic spline, 1 for a force with kinks, and 0 for one with
     * jumps. The law checker allows for it. An integrator's order holds only for a smooth law.
     */
    default int smoothness() {
        return Integer.MAX_VALUE;
    }

    /** Returns whether the force depends on the time. A law that does not say so is not told the time. */
    default boolean dependsOnTime() {
        return false;
    }

    /** Returns the tables that the law is looked up in. A run that leaves the range of one fails with its name. */
    default List<TableRange> tables() {
        return List.of();
    }
}
