package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Draws a star cluster from Plummer's distribution function, after Aarseth, Henon and Wielen (1974). */
final class PlummerSphere {
    /** The model has no edge. Leaving out its outermost thousandth ends it at 39 scale radii. */
    private static final double MASS_DRAWN = 0.999;

    private PlummerSphere() {}

    static List<Body> generate(Fields entry, Supplier<String> names) {
        int count = entry.get(BodyKeys.COUNT).intValue();
        double mass = entry.get(BodyKeys.TOTAL_MASS);
        double scale = entry.get(BodyKeys.SCALE);
        double speed = Math.sqrt(entry.context().units().constants().gravitational() * mass / scale);
        RandomGenerator random = new MersenneTwister(entry.get(BodyKeys.SEED).longValue());
        List<Body> stars = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            double root = StrictMath.cbrt(MASS_DRAWN * random.nextDouble());
            double radius = root / Math.sqrt(1 - root * root);
            double escapeSpeed = Math.sqrt(2 / Math.sqrt(1 + radius * radius));
            Vector3 position = direction(random).times(radius * scale);
            Vector3 velocity = direction(random).times(shareOfEscapeSpeed(random) * escapeSpeed * speed);
            stars.add(new Body(names.get(), mass / count, 0, 0, position, velocity, false, entry.get(BodyKeys.SMALL)));
        }
        ReferenceFrames.moveCentreOfMass(stars, entry.get(BodyKeys.POSITION), entry.get(BodyKeys.VELOCITY));
        return stars;
    }

    /** Draws q with the density q^2 (1 - q^2)^(7/2), which stays below 0.1. */
    private static double shareOfEscapeSpeed(RandomGenerator random) {
        while (true) {
            double q = random.nextDouble();
            double rest = 1 - q * q;
            if (0.1 * random.nextDouble() < q * q * rest * rest * rest * Math.sqrt(rest)) {
                return q;
            }
        }
    }

    private static Vector3 direction(RandomGenerator random) {
        double z = 2 * random.nextDouble() - 1;
        double longitude = 2 * Math.PI * random.nextDouble();
        double across = Math.sqrt(1 - z * z);
        return new Vector3(across * StrictMath.cos(longitude), across * StrictMath.sin(longitude), z);
    }
}
