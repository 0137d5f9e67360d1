package dev.apsis.engine.internal.block;

/**
 * The Kepler orbit of a relative motion.
 *
 * @param strength k in the acceleration -k r / |r|^3
 * @param opening r . v
 */
record PairOrbit(double strength, double distance, double speed, double opening) {
    /** Takes x, y, z, vx, vy, vz from an index on. */
    static PairOrbit of(double strength, double[] motion, int at) {
        return new PairOrbit(
                strength,
                norm(motion, at),
                norm(motion, at + 3),
                motion[at] * motion[at + 3] + motion[at + 1] * motion[at + 4] + motion[at + 2] * motion[at + 5]);
    }

    static double norm(double[] vector, int at) {
        return Math.sqrt(vector[at] * vector[at] + vector[at + 1] * vector[at + 1] + vector[at + 2] * vector[at + 2]);
    }

    /** Returns k / a, which is positive for an ellipse. */
    double binding() {
        return 2 * strength / distance - speed * speed;
    }

    double periapsis() {
        double squared = squaredMomentum();
        return squared == 0 && strength > 0
                ? 0
                : Math.min(distance, strength > 0 ? squared / (strength + lrl()) : (strength - lrl()) / binding());
    }

    /** It is infinite for an open orbit. */
    double apoapsis() {
        return binding() > 0 ? (strength + lrl()) / binding() : Double.POSITIVE_INFINITY;
    }

    /** It is infinite for an open orbit. */
    double period() {
        return binding() > 0 ? 2 * Math.PI * strength / (binding() * Math.sqrt(binding())) : Double.POSITIVE_INFINITY;
    }

    /** Returns the time in which the present motion changes by about itself. */
    double timeScale() {
        return distance / Math.sqrt(speed * speed + Math.abs(strength) / distance);
    }

    /** Returns a bound on the distance during a span of time. */
    double reach(double span) {
        return Math.min(apoapsis(), distance + span * fastestOutside());
    }

    /** Returns a bound on the speed at greater distances. */
    double fastestOutside() {
        return strength >= 0 ? speed : Math.sqrt(-binding());
    }

    private double squaredMomentum() {
        return Math.max(0, distance * speed * distance * speed - opening * opening);
    }

    /** Returns |k| e. */
    private double lrl() {
        return Math.sqrt(Math.max(0, strength * strength - binding() * squaredMomentum()));
    }
}
