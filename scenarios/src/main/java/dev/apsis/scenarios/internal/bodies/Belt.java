package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Fields;
import java.util.List;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Draws orbits with uniform elements. */
final class Belt {
    private static final List<Double> FULL_TURN = List.of(0.0, 2 * Math.PI);

    private final Fields entry;
    private final List<Double> sizes;
    private final List<Double> eccentricities;
    private final List<Double> inclinations;
    private final RandomGenerator random;

    Belt(Fields entry) {
        this.entry = entry;
        sizes = entry.get(BodyKeys.A_RANGE);
        eccentricities = entry.get(BodyKeys.E_RANGE);
        inclinations = entry.get(BodyKeys.INCLINATION_RANGE);
        random = new MersenneTwister(entry.get(BodyKeys.SEED).longValue());
        if (eccentricities.get(1) >= 1) {
            throw entry.at(BodyKeys.E_RANGE).error("The orbits of a belt are ellipses.", "Keep e below 1.");
        }
    }

    /** Returns a body on the next orbit. */
    Body place(Body body, Body primary, List<Force> forces) {
        double strength =
                SingleBody.strength(body, primary, forces, entry.node().at());
        return OrbitalElements.ofSemiMajorAxis(strength, draw(sizes), draw(eccentricities))
                .oriented(Math.toRadians(draw(inclinations)), draw(FULL_TURN), draw(FULL_TURN))
                .atMeanAnomaly(draw(FULL_TURN))
                .place(body, primary);
    }

    private double draw(List<Double> range) {
        return range.get(0) + (range.get(1) - range.get(0)) * random.nextDouble();
    }
}
