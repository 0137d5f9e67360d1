package dev.apsis.scenarios.internal.advice;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;

/**
 * The time in which some motion turns by a radian.
 *
 * @param cause that motion, in words that can follow "resolves"
 */
record TimeScale(double time, String cause) {
    static final TimeScale NONE = new TimeScale(Double.POSITIVE_INFINITY, "free motion");

    static TimeScale of(Orbit orbit) {
        return new TimeScale(
                orbit.periapsisTime(),
                "the periapsis of '" + orbit.body().name() + "' around '"
                        + orbit.primary().name() + "'");
    }

    static TimeScale ofPeriod(Orbit orbit) {
        return new TimeScale(
                orbit.meanTime(),
                "the orbit of '" + orbit.body().name() + "' around '"
                        + orbit.primary().name() + "'");
    }

    /** Returns the crossing time of a cluster, shortened so that stars cross a softening length in a few steps. */
    static TimeScale ofCluster(BodySystem system, double softening) {
        Body probe = Body.of("", 0);
        double strength = 0;
        Vector3 sum = Vector3.ZERO;
        for (Body body : system.bodies()) {
            strength += Force.keplerConstant(system.forces(), probe, body);
            sum = sum.plus(body.position());
        }
        Vector3 centre = sum.times(1.0 / system.bodies().size());
        double[] distances = system.bodies().stream()
                .mapToDouble(body -> body.position().minus(centre).norm())
                .sorted()
                .toArray();
        double radius = distances[distances.length / 2];
        double crossing = radius * Math.sqrt(radius / strength);
        double share = Math.min(1, Math.max(0.02, 10 * softening / radius));
        return NONE.min(new TimeScale(share * crossing, "the passing of stars in the cluster"));
    }

    TimeScale min(TimeScale other) {
        return other.time < time ? other : this;
    }
}
