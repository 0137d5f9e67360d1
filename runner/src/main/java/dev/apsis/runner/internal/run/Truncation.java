package dev.apsis.runner.internal.run;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.drift.Drift;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.scenarios.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A drift of the totals that comes from laws which are truncated series, and not from the integrator.
 *
 * @param laws their names
 * @param expected the size of the energy's drift that they are expected to cause
 */
public record Truncation(String laws, double expected) {
    /** The estimate is good to a factor of a few. A drift outside this range of it has another cause. */
    private static final double LEAST = 1e-3, MOST = 4;

    /** Returns the truncation if it accounts for the drift of the energy so far. */
    static Optional<Truncation> of(Scenario scenario, DriftMonitor monitor) {
        double expected = monitor.expectedTruncation();
        double drift = monitor.drift(Quantity.ENERGY_ERROR)
                .or(() -> monitor.drift(Quantity.ENERGY))
                .orElseThrow()
                .max();
        if (!(drift > LEAST * expected && drift <= MOST * expected)) {
            return Optional.empty();
        }
        String laws = scenario.system().forces().stream()
                .filter(force -> force.law() instanceof GeneralLaw law
                        && isTruncated(law, scenario.system().bodies()))
                .map(Force::name)
                .distinct()
                .collect(Collectors.joining("' and '"));
        return Optional.of(new Truncation(laws, expected));
    }

    /** Returns whether this accounts for a drift too. The momenta are truncated at the same order, and drift no more. */
    public boolean explains(Quantity quantity, Drift drift) {
        return drift.conserved()
                && quantity != Quantity.LRL
                && quantity != Quantity.TENSOR
                && drift.max() <= MOST * expected
                && drift.max() > 1e-14;
    }

    /** A test particle is lent a mass, since a law's terms vanish without one. */
    private static boolean isTruncated(GeneralLaw law, List<Body> bodies) {
        return law.truncation(bodies.stream()
                        .sorted(Comparator.comparingDouble(Body::mass).reversed())
                        .limit(2)
                        .map(body -> body.isTestParticle() ? body.withMass(1) : body)
                        .toList())
                > 0;
    }
}
