package dev.apsis.engine.internal.resolution;

/** The motion of one body relative to another. It is mutable, so that a watcher allocates nothing. */
final class RelativeMotion {
    double x, y, z, vx, vy, vz;

    /** Takes two indices into an array of motions. */
    void set(double[] motions, int body, int other) {
        x = y = z = vx = vy = vz = 0;
        add(1, motions, body, other);
    }

    void add(double share, double[] motions, int body, int other) {
        int i = 6 * body, j = 6 * other;
        x += share * (motions[i] - motions[j]);
        y += share * (motions[i + 1] - motions[j + 1]);
        z += share * (motions[i + 2] - motions[j + 2]);
        vx += share * (motions[i + 3] - motions[j + 3]);
        vy += share * (motions[i + 4] - motions[j + 4]);
        vz += share * (motions[i + 5] - motions[j + 5]);
    }

    double squaredDistance() {
        return x * x + y * y + z * z;
    }

    double squaredSpeed() {
        return vx * vx + vy * vy + vz * vz;
    }

    double opening() {
        return x * vx + y * vy + z * vz;
    }

    /** Returns the least distance on the conic with a Kepler constant of either sign, or zero for a straight line. */
    double periapsis(double k) {
        double squaredMomentum = Math.max(0, squaredDistance() * squaredSpeed() - opening() * opening());
        double twiceEnergy = squaredSpeed() - 2 * k / Math.sqrt(squaredDistance());
        double root = Math.sqrt(Math.max(0, k * k + twiceEnergy * squaredMomentum));
        return k > 0 ? squaredMomentum / (k + root) : (root - k) / twiceEnergy;
    }

    /** Returns the speed at another distance on that conic. Where a repelled body stands still, the force sets the pace. */
    double speedAt(double distance, double k) {
        return Math.sqrt(Math.max(
                squaredSpeed() + 2 * k * (1 / distance - 1 / Math.sqrt(squaredDistance())), Math.abs(k) / distance));
    }
}
