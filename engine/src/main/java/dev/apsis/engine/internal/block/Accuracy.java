package dev.apsis.engine.internal.block;

import dev.apsis.engine.method.Integrator;

/**
 * The thresholds that follow from a tolerance. A perturbation is a tidal acceleration over the pair's own pull, as in Aarseth (2003), chapter 8.
 *
 * @param stepFactor eta in equation 16 of Nitadori and Makino (2008). The error of a step of order 6 goes as its sixth power.
 * @param leastPerturbation below which a neighbour does not perturb a group, and up to which slowing a binary may raise its perturbation
 * @param groupError the relative error of one step within a group
 */
record Accuracy(double stepFactor, double leastPerturbation, double groupError) {

    /** A pair becomes a group below the first perturbation, and a group is dissolved above the second. */
    static final double ISOLATED = 1e-3, DISTURBED = 3e-2;

    /** The factors are set so that the default tolerance holds the energy of 1,024 stars to some 5e-6 through the collapse of their core. */
    static Accuracy of(double tolerance) {
        return new Accuracy(
                Math.min(1, 0.9 * StrictMath.pow(tolerance / Integrator.DEFAULT_TOLERANCE, 1.0 / 6)),
                Math.min(ISOLATED / 10, 100 * tolerance),
                Math.max(1e-14, Math.min(1e-9, 1e-3 * tolerance)));
    }
}
