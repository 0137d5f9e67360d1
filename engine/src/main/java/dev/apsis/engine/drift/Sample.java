package dev.apsis.engine.drift;

import dev.apsis.engine.body.State;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A system and its drifts at one time.
 *
 * @param state the bodies
 * @param energy the total energy of those bodies; that of unit masses where test particles stand in for the system
 * @param drifts of the totals, with what mergers and removals took added back. {@link Quantity#LRL} and
 *     {@link Quantity#TENSOR} are the largest among the pairs, and absent if no pair has one.
 * @param pairs the tracked pairs of which both bodies remain
 */
public record Sample(State state, double energy, Map<Quantity, Double> drifts, List<PairSample> pairs) {
    /** Keeps unmodifiable copies, with the drifts in the order of {@link Quantity}. */
    public Sample {
        Map<Quantity, Double> ordered = new EnumMap<>(Quantity.class);
        ordered.putAll(drifts);
        drifts = Collections.unmodifiableMap(ordered);
        pairs = List.copyOf(pairs);
    }

    /** Returns one drift, if the system has that quantity. */
    public OptionalDouble drift(Quantity quantity) {
        Double drift = drifts.get(quantity);
        return drift == null ? OptionalDouble.empty() : OptionalDouble.of(drift);
    }
}
