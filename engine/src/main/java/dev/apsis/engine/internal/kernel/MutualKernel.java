package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

import java.util.Arrays;

/**
 * One body against a range of others, with the third law, for many bodies. The body's own sum is kept as eight
 * partial sums by index modulo eight, which narrower vectors fill in several passes. Ranges are whole groups of eight.
 *
 * <p>Each method adds to {@code g} the sum over partners of weight times factor times separation, where the factor
 * is u'(r) / r. {@code partial} is scratch space for 24 values.
 */
public class MutualKernel {
    MutualKernel() {}

    /** The fused loop of the inverse-square law. The range must not hold body i. */
    public final void attract(Sources bodies, double[] q, int i, int from, int to, double[] g, double[] partial) {
        attractPartially(q, bodies.weight, bodies.softeningSquared, i, from, to, g, partial);
        collect(partial, i, g);
    }

    /** Applies the factors that a law found, which start at {@code factors[at]}. */
    public final void apply(
            double[] q,
            double[] weight,
            int i,
            int from,
            int to,
            double[] factors,
            int at,
            double[] g,
            double[] partial) {
        applyPartially(q, weight, i, from, to, factors, at - from, g, partial);
        collect(partial, i, g);
    }

    /** Writes the squared distances from body i, starting at {@code squared[at]}. */
    public void squaredDistances(double[] q, int i, int from, int to, double[] squared, int at) {
        int stride = q.length / 3;
        for (int j = from; j < to; j++) {
            double dx = q[j] - q[i], dy = q[j + stride] - q[i + stride], dz = q[j + 2 * stride] - q[i + 2 * stride];
            squared[at + j - from] = fma(dz, dz, fma(dy, dy, dx * dx));
        }
    }

    void attractPartially(
            double[] q,
            double[] weight,
            double softeningSquared,
            int i,
            int from,
            int to,
            double[] g,
            double[] partial) {
        int stride = q.length / 3;
        Arrays.fill(partial, 0);
        for (int j = from; j < to; j++) {
            double dx = q[j] - q[i], dy = q[j + stride] - q[i + stride], dz = q[j + 2 * stride] - q[i + 2 * stride];
            double squared = fma(dz, dz, fma(dy, dy, fma(dx, dx, softeningSquared)));
            exchange(1 / (squared * Math.sqrt(squared)), dx, dy, dz, weight, i, j, g, partial);
        }
    }

    void applyPartially(
            double[] q,
            double[] weight,
            int i,
            int from,
            int to,
            double[] factors,
            int shift,
            double[] g,
            double[] partial) {
        int stride = q.length / 3;
        Arrays.fill(partial, 0);
        for (int j = from; j < to; j++) {
            exchange(
                    factors[shift + j],
                    q[j] - q[i],
                    q[j + stride] - q[i + stride],
                    q[j + 2 * stride] - q[i + 2 * stride],
                    weight,
                    i,
                    j,
                    g,
                    partial);
        }
    }

    private static void exchange(
            double factor,
            double dx,
            double dy,
            double dz,
            double[] weight,
            int i,
            int j,
            double[] g,
            double[] partial) {
        int stride = g.length / 3, lane = j % Lanes.COUNT;
        double forth = factor * weight[j], back = factor * -weight[i];
        partial[lane] = fma(forth, dx, partial[lane]);
        partial[lane + Lanes.COUNT] = fma(forth, dy, partial[lane + Lanes.COUNT]);
        partial[lane + 2 * Lanes.COUNT] = fma(forth, dz, partial[lane + 2 * Lanes.COUNT]);
        g[j] = fma(back, dx, g[j]);
        g[j + stride] = fma(back, dy, g[j + stride]);
        g[j + 2 * stride] = fma(back, dz, g[j + 2 * stride]);
    }

    private static void collect(double[] p, int i, double[] g) {
        for (int axis = 0; axis < 3; axis++) {
            int n = axis * Lanes.COUNT;
            g[axis * (g.length / 3) + i] +=
                    ((p[n] + p[n + 1]) + (p[n + 2] + p[n + 3])) + ((p[n + 4] + p[n + 5]) + (p[n + 6] + p[n + 7]));
        }
    }
}
