package dev.apsis.engine.internal.resolution;

/** The osculating orbit of a body around its host, as bounds on where it can be and how fast. It is mutable, like {@link RelativeMotion}. */
final class Shell {
    /** The ranks of the source that it orbits and of a heavy companion of that inside its orbit, or -1. */
    int host = -1, companion = -1;

    double k;

    /** The least and greatest distance from the host, infinite on an open orbit. */
    double inner, outer;

    /** The speed at periapsis, and the most that it can differ from motion at {@link #circular} speed in the same plane. */
    double fastest, spread;

    double circular;
    double normalX, normalY, normalZ;

    /** The binding energy, but not so small that a nearly parabolic orbit would seem to depend on every trifle. */
    double energy;

    double speed;

    /** The radians that it turns in unit time at present. */
    double rate;

    /** How fast the two distances may be changing. */
    double drift;

    /** Takes the motion around the host, or around a barycentre from which the host is up to some distance and speed. */
    void set(RelativeMotion motion, double k, double hostDistance, double hostSpeed) {
        this.k = k;
        double r = Math.sqrt(motion.squaredDistance()), squaredSpeed = motion.squaredSpeed();
        double hx = motion.y * motion.vz - motion.z * motion.vy,
                hy = motion.z * motion.vx - motion.x * motion.vz,
                hz = motion.x * motion.vy - motion.y * motion.vx;
        double squared = hx * hx + hy * hy + hz * hz,
                inverse = 1 / Math.sqrt(squared),
                potential = k / r,
                binding = potential - squaredSpeed / 2;
        circular = k * inverse;
        double ke = Math.sqrt(Math.max(0, k * k - 2 * binding * squared));
        inner = Math.max(0, squared / (k + ke) - hostDistance);
        outer = binding > 0 ? (k + ke) / (2 * binding) + hostDistance : Double.POSITIVE_INFINITY;
        spread = ke * inverse + hostSpeed;
        fastest = circular + spread;
        normalX = hx * inverse;
        normalY = hy * inverse;
        normalZ = hz * inverse;
        energy = Math.max(Math.abs(binding), 1e-3 * potential);
        speed = Math.sqrt(squaredSpeed);
        rate = Math.sqrt(Math.max(squaredSpeed, potential)) / r;
    }

    void clear() {
        host = companion = -1;
        inner = rate = 0;
        outer = fastest = Double.POSITIVE_INFINITY;
    }

    boolean isBound() {
        return outer < Double.POSITIVE_INFINITY;
    }

    /** Returns the mean motion, or on an open orbit its like. */
    double meanMotion() {
        return 2 * energy * Math.sqrt(2 * energy) / k;
    }

    /**
     * Returns a bound on the speed of a conjunction with another body of the same host. That of circular orbits is the difference of
     * their angular speeds times the mean of their radii, which for neighbours is three times the difference of their speeds.
     */
    double passingSpeed(Shell other) {
        double x = normalX - other.normalX, y = normalY - other.normalY, z = normalZ - other.normalZ;
        return Math.abs(circular * circular / other.circular - other.circular * other.circular / circular)
                + spread
                + other.spread
                + Math.min(circular, other.circular) * Math.sqrt(x * x + y * y + z * z);
    }
}
