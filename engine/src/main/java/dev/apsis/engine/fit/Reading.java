package dev.apsis.engine.fit;

import java.util.function.ToDoubleFunction;

/**
 * Where a point was read in a run, and how it depends on the state there.
 *
 * @param stepTime that of the last whole step before it
 * @param offset from that step
 * @param corrected whether the integrator's corrector was applied
 * @param byMotions the derivatives of its raw value by the motions, by id
 * @param bySystem gives the rest of its derivative along a change of the system: that through the masses and the laws themselves
 */
@SuppressWarnings("ArrayRecordComponent") // The array is never changed.
record Reading(
        double time,
        double stepTime,
        double offset,
        boolean corrected,
        double[] byMotions,
        ToDoubleFunction<SystemChange> bySystem) {}
