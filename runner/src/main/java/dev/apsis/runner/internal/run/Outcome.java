package dev.apsis.runner.internal.run;

import dev.apsis.engine.Chaos;
import dev.apsis.engine.body.State;
import dev.apsis.engine.drift.Drift;
import dev.apsis.engine.drift.PairDrift;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.force.Invariants;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a run stands when its loop has ended.
 *
 * @param reason why it failed, or empty
 * @param steps with a last partial one counted
 * @param state at {@code time}; empty if a failure left none
 * @param drifts of the quantities that the system has, in their order
 * @param events how many of each kind happened, for the kinds that did
 * @param booked what mergers and removals took from the totals
 * @param theory the error against the exact orbit, for a central two-body problem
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
        Map<Event.Kind, Long> events,
        Invariants booked,
        Optional<TheoryCheck> theory) {}
