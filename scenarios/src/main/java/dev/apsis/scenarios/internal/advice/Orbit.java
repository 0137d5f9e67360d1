package dev.apsis.scenarios.internal.advice;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.orbit.OrbitalElements;

/**
 * What matters for stepping about one body's osculating orbit.
 *
 * @param apoapsis infinite on an open orbit
 * @param periapsisTime how long the body takes to turn a radian where it is fastest; zero for a head-on fall
 * @param presentTime the same for a circular orbit at its present distance
 */
record Orbit(
        Body body,
        Body primary,
        double eccentricity,
        double periapsis,
        double apoapsis,
        double periapsisTime,
        double presentTime) {
    /**
     * Returns the orbit of two bodies that are apart.
     *
     * @param closest the distance below which the force stops growing or the bodies collide
     * @param direction of time, 1 or -1
     */
    static Orbit of(Body body, Body primary, double strength, double closest, double direction) {
        Vector3 position = body.position().minus(primary.position());
        Vector3 velocity = body.velocity().minus(primary.velocity());
        OrbitalElements elements = OrbitalElements.of(strength, position, velocity);
        double r = position.norm();
        double q = elements.periapsisDistance();
        double a = elements.semiMajorAxis();
        boolean bound = strength > 0 && a > 0 && Double.isFinite(a);
        boolean leaving = !bound && direction * position.dot(velocity) > 0;
        double nearest = Math.max(leaving ? r : q, closest);
        // A repelled body stands still at its turning point, where the force sets the time instead.
        double squaredSpeed = velocity.dot(velocity) + 2 * strength * (1 / nearest - 1 / r);
        double speed = Math.sqrt(Math.max(squaredSpeed, Math.abs(strength) / nearest));
        return new Orbit(
                body,
                primary,
                elements.eccentricity(),
                q,
                bound ? 2 * a - q : Double.POSITIVE_INFINITY,
                nearest > 0 ? nearest / speed : 0,
                r * Math.sqrt(r / Math.abs(strength)));
    }

    boolean isBound() {
        return Double.isFinite(apoapsis);
    }

    /** Returns the time in which the mean anomaly grows by a radian, or the present time scale of an open orbit. */
    double meanTime() {
        double scale = isBound()
                ? (periapsis + apoapsis)
                        / 2
                        / body.position().minus(primary.position()).norm()
                : 1;
        return presentTime * scale * Math.sqrt(scale);
    }

    /** Returns whether this body can come within a few Hill radii of another one with the same primary. */
    boolean canMeet(Orbit planet) {
        double share = planet.body.mass() / planet.primary.mass();
        if (!planet.primary.name().equals(primary.name()) || planet.body.name().equals(body.name()) || share < 1e-9) {
            return false;
        }
        double reach = (body.isTestParticle() ? 2.5 : 3.5) * StrictMath.cbrt(share / 3);
        return periapsis < planet.apoapsis * (1 + reach) && apoapsis > planet.periapsis * (1 - reach);
    }
}
