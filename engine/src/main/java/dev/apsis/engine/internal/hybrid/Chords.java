package dev.apsis.engine.internal.hybrid;

import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.ProximityKernel;

/** The chord of each body during a step and its reach, in the rows of a {@link ProximityKernel}. */
final class Chords {
    /** A body is close to the star within this many of its chords, which on a circle means under 16 steps a turn. */
    static final double CHORDS_FROM_STAR = 2.5;

    final double[] paths;

    /** The reach that the radius gives, and for full bodies that which the mass gives, over the distance from the star. */
    final double[] leastReach;

    final double[] hillReach;

    private final int stride;

    Chords(double[] leastReach, double[] hillReach) {
        this.leastReach = leastReach;
        this.hillReach = hillReach;
        stride = leastReach.length;
        paths = new double[ProximityKernel.ROWS * stride];
        System.arraycopy(leastReach, 0, paths, 6 * stride, stride);
    }

    /** Takes the chords of a range. */
    void set(double[] start, double[] end, int from, int to) {
        Kernels.WIDEST.proximity().extend(start, end, from, to, paths);
        for (int i = from; i < Math.min(to, hillReach.length); i++) {
            double reach = hillReach[i] * Math.sqrt(dot(i, 0, 0));
            paths[6 * stride + i] = reach > leastReach[i] ? reach : leastReach[i];
        }
    }

    boolean isNearStar(int i, double starReach) {
        double squared = dot(i, 0, 0);
        return squared < starReach * starReach
                || squared < leastReach[i] * leastReach[i]
                || squared < CHORDS_FROM_STAR * CHORDS_FROM_STAR * dot(i, 3, 3);
    }

    double reach(int i) {
        return paths[6 * stride + i];
    }

    double reach(int one, int another) {
        return reach(one) > reach(another) ? reach(one) : reach(another);
    }

    /** Returns the square of a pair's least distance over its reach, which is below 1 if it is close. */
    double remoteness(int one, int another) {
        double x = paths[one] - paths[another],
                y = paths[one + stride] - paths[another + stride],
                z = paths[one + 2 * stride] - paths[another + 2 * stride];
        double u = paths[one + 3 * stride] - paths[another + 3 * stride],
                v = paths[one + 4 * stride] - paths[another + 4 * stride],
                w = paths[one + 5 * stride] - paths[another + 5 * stride];
        double reach = reach(one, another), apart = x * x + y * y + z * z, length = u * u + v * v + w * w;
        if (!(apart <= 2 * (length + reach * reach))) {
            return Double.POSITIVE_INFINITY;
        }
        double along = length == 0 ? 0 : Math.max(-1, Math.min(1, -(x * u + y * v + z * w) / length));
        x += along * u;
        y += along * v;
        z += along * w;
        return (x * x + y * y + z * z) / (reach * reach);
    }

    /** Returns the product of two vectors of a path, given by their first rows. */
    double dot(int slot, int one, int another) {
        int i = one * stride + slot, j = another * stride + slot;
        return paths[i] * paths[j]
                + paths[i + stride] * paths[j + stride]
                + paths[i + 2 * stride] * paths[j + 2 * stride];
    }
}
