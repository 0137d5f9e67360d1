package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

/**
 * Inverse-square sums in which every target adds up its sources in ascending order. That order can be kept with
 * lanes over targets and with lanes over configurations, so a system has the same bits alone and in a batch.
 */
public class GravityKernel {
    GravityKernel() {}

    /** Returns weight / r^3. The division and the square root do not wait for each other. */
    public static double overCube(double weight, double squaredDistance) {
        double inverse = 1 / squaredDistance;
        return weight * inverse * inverse * Math.sqrt(squaredDistance);
    }

    /**
     * Adds to {@code a} the pull of a range of the sources at {@code s} on each target, times the target's response.
     *
     * @param shared whether targets and sources are numbered alike, so that a body must skip itself
     */
    public void pull(
            Sources sources,
            double[] s,
            int first,
            int end,
            boolean shared,
            double[] q,
            int from,
            int to,
            double[] response,
            double[] a) {
        int stride = q.length / 3, sourceStride = s.length / 3;
        for (int i = from; i < to; i++) {
            double x = q[i], y = q[i + stride], z = q[i + 2 * stride];
            double gx = 0, gy = 0, gz = 0;
            for (int j = first; j < end; j++) {
                if (j != i || !shared) {
                    double dx = s[j] - x, dy = s[j + sourceStride] - y, dz = s[j + 2 * sourceStride] - z;
                    double f = overCube(
                            sources.weight[j], fma(dz, dz, fma(dy, dy, fma(dx, dx, sources.softeningSquared))));
                    gx = fma(f, dx, gx);
                    gy = fma(f, dy, gy);
                    gz = fma(f, dz, gz);
                }
            }
            a[i] = fma(response[i], gx, a[i]);
            a[i + stride] = fma(response[i], gy, a[i + stride]);
            a[i + 2 * stride] = fma(response[i], gz, a[i + 2 * stride]);
        }
    }

    /** Sets {@code depth} to each target's sum of weight / r over a range of the sources at {@code s}. */
    public void depth(
            Sources sources,
            double[] s,
            int first,
            int end,
            boolean shared,
            double[] q,
            int from,
            int to,
            double[] depth) {
        int stride = q.length / 3, sourceStride = s.length / 3;
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int j = first; j < end; j++) {
                if (j != i || !shared) {
                    double dx = s[j] - q[i],
                            dy = s[j + sourceStride] - q[i + stride],
                            dz = s[j + 2 * sourceStride] - q[i + 2 * stride];
                    sum += sources.weight[j]
                            / Math.sqrt(fma(dz, dz, fma(dy, dy, fma(dx, dx, sources.softeningSquared))));
                }
            }
            depth[i] = sum;
        }
    }

    /**
     * The same as {@link #pull} for eight configurations side by side, using each pair once. A position is its slot's
     * {@code base} plus its lane's {@code offset}, and the two are subtracted apart, so that a close pair far from the
     * origin keeps its digits.
     */
    public void pullLanes(LaneSources sources, double[] base, double[] offset, int from, int to, double[] a) {
        double[] g = sources.sums, weight = sources.weight;
        int stride = base.length / 3, wide = offset.length / 3;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            for (int slot = from; slot < to; slot++) {
                int i = slot * Lanes.COUNT + lane;
                boolean mutual = slot < sources.count;
                double gx = g[i], gy = g[i + wide], gz = g[i + 2 * wide];
                g[i] = g[i + wide] = g[i + 2 * wide] = 0;
                for (int other = mutual ? slot + 1 : 0; other < sources.count; other++) {
                    int j = other * Lanes.COUNT + lane;
                    double dx = offset[j] - offset[i] + (base[other] - base[slot]);
                    double dy = offset[j + wide] - offset[i + wide] + (base[other + stride] - base[slot + stride]);
                    double dz = offset[j + 2 * wide]
                            - offset[i + 2 * wide]
                            + (base[other + 2 * stride] - base[slot + 2 * stride]);
                    double squared = fma(dz, dz, fma(dy, dy, fma(dx, dx, sources.softeningSquared[lane])));
                    double f = overCube(weight[j], squared);
                    gx = fma(f, dx, gx);
                    gy = fma(f, dy, gy);
                    gz = fma(f, dz, gz);
                    if (mutual && other < to) {
                        double back = overCube(-weight[i], squared);
                        g[j] = fma(back, dx, g[j]);
                        g[j + wide] = fma(back, dy, g[j + wide]);
                        g[j + 2 * wide] = fma(back, dz, g[j + 2 * wide]);
                    }
                }
                a[i] = fma(sources.response[i], gx, a[i]);
                a[i + wide] = fma(sources.response[i], gy, a[i + wide]);
                a[i + 2 * wide] = fma(sources.response[i], gz, a[i + 2 * wide]);
            }
        }
    }
}
