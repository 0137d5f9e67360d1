package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

import java.util.Arrays;

/** Compensated updates of state arrays. */
public class UpdateKernel {
    UpdateKernel() {}

    /** Sets the first entries of each axis to zero. */
    public void clear(double[] value, int count) {
        for (int axis = 0; axis < value.length; axis += value.length / 3) {
            Arrays.fill(value, axis, axis + count, 0);
        }
    }

    /** Adds {@code h * rate} to {@code value} on all axes, carrying what is rounded away in {@code low}. */
    public void advance(double[] value, double[] low, double[] rate, double h, int from, int to) {
        int stride = value.length / 3;
        for (int i = from; i < to; i++) {
            add(value, low, i, fma(h, rate[i], low[i]));
            add(value, low, i + stride, fma(h, rate[i + stride], low[i + stride]));
            add(value, low, i + 2 * stride, fma(h, rate[i + 2 * stride], low[i + 2 * stride]));
        }
    }

    /** Adds the products of some factors and as many terms to as many values. Each run starts at its own index. */
    public void addProducts(double[] factors, double[] terms, int term, double[] values, int value, int count) {
        for (int i = 0; i < count; i++) {
            values[value + i] += factors[i] * terms[term + i];
        }
    }

    /** Adds k q / |q|^3 to an acceleration, which takes out the part that a Kepler drift supplies, and kicks with it. */
    public void kickWithPerturbation(Phase phase, double[] k, double[] a, double h, int from, int to) {
        double[] q = phase.q(), v = phase.v(), low = phase.vLow();
        int stride = k.length;
        for (int i = from; i < to; i++) {
            int iy = i + stride, iz = iy + stride;
            double x = q[i], y = q[iy], z = q[iz];
            double pull = GravityKernel.overCube(k[i], fma(z, z, fma(y, y, x * x)));
            add(v, low, i, fma(h, fma(pull, x, a[i]), low[i]));
            add(v, low, iy, fma(h, fma(pull, y, a[iy]), low[iy]));
            add(v, low, iz, fma(h, fma(pull, z, a[iz]), low[iz]));
        }
    }

    /** Kahan's sum, for an increment that already includes the low part. */
    static void add(double[] value, double[] low, int i, double increment) {
        double sum = value[i] + increment;
        low[i] = increment - (sum - value[i]);
        value[i] = sum;
    }
}
