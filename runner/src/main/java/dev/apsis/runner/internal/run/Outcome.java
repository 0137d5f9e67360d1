package dev.apsis.runner.internal.run;

import dev.apsis.engine.Chaos;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.drift.Drift;
import dev.apsis.engine.drift.PairDrift;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.method.IntegratorChange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a run stands when its loop has ended.
 *
 * @param reason why it failed, or empty
 * @param steps with a last partial one counted
 * @param state at {@code time}; empty if a failure left none
 * @param drifts of the quantities that the system has, in their order
 * @param events how many of each name happened, for those that did
 * @param booked what mergers and removals took from the totals
 * @param theory the error against the exact orbit, for a central two-body problem
 * @param resolved whether the step was short enough for every motion
 * @param unchecked sentences on what that verdict does not cover
 * @param truncation present if the drift of the totals is the laws' own
 * @param numericalPrecession the integrator's estimated share of each precession, in radians per unit time, where there is one
 */
public record Outcome(
        Status status,
        Optional<String> reason,
        double time,
        long steps,
        Optional<State> state,
        Map<Quantity, Drift> drifts,
        List<PairDrift> pairs,
        List<Limit> limits,
        Optional<Chaos> chaos,
        Map<String, Chaos> chaosOfEach,
        Map<String, Long> events,
        Invariants booked,
        Optional<TheoryCheck> theory,
        boolean resolved,
        List<String> unchecked,
        Optional<Truncation> truncation,
        List<RunWarning> warnings,
        List<IntegratorChange> changes,
        Map<Pair, Double> numericalPrecession) {
    Outcome withPrecession(Map<Pair, Double> numerical, List<RunWarning> more) {
        return new Outcome(
                status,
                reason,
                time,
                steps,
                state,
                drifts,
                pairs,
                limits,
                chaos,
                chaosOfEach,
                events,
                booked,
                theory,
                resolved,
                unchecked,
                truncation,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                changes,
                numerical);
    }
}
