package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

import java.util.Arrays;

/**
 * The two loops over all bodies of Hermite's scheme of order 6 (Nitadori and Makino 2008). Its arrays hold eight slots at a time, as rows of
 * eight values, so that a loop needs one address.
 */
public class HermiteKernel {
    /** The rows of a polynomial: x, y and z of the position and of its first five derivatives, and then the time at which they hold. */
    public static final int POLYNOMIAL_ROWS = 19, TIME_ROW = 18;

    /** The rows of a prediction: the position, the velocity and the acceleration. */
    public static final int PREDICTED_ROWS = 9;

    /**
     * The sums for a body: the acceleration, the jerk, the snap, its tide, which is the sum of |weight| / r^3, and its approach, which is the sum of
     * (3 v_r / r)^4.
     */
    public static final int SUMS = 11, TIDE = 9, APPROACH = 10;

    /** Stands for the squared distance of a body from itself, and makes its term zero. */
    private static final double ITSELF = 1e200;

    HermiteKernel() {}

    /** Returns where the first row of a slot lies in an array with so many rows. The next row is {@link Lanes#COUNT} further. */
    public static int start(int slot, int rows) {
        return (slot & -Lanes.COUNT) * rows + (slot & (Lanes.COUNT - 1));
    }

    /** Returns the squared softening for so many slots on either side of a middle entry, which is read for the body itself. */
    public static double[] window(int slots, double softening) {
        double[] window = new double[2 * slots + Lanes.COUNT];
        Arrays.fill(window, softening * softening);
        window[slots] = ITSELF;
        return window;
    }

    /** Evaluates the polynomials of some whole groups of lanes at a time. */
    public void predict(double[] polynomials, double time, int from, int to, double[] predicted) {
        for (int slot = from; slot < to; slot++) {
            int in = start(slot, POLYNOMIAL_ROWS), out = start(slot, PREDICTED_ROWS);
            double h = time - polynomials[in + 144], h2 = h * 0.5, h3 = h * (1.0 / 3), h4 = h * 0.25, h5 = h * 0.2;
            for (int row = 0; row < 24; row += 8) {
                double x = polynomials[in + row],
                        v = polynomials[in + row + 24],
                        a = polynomials[in + row + 48],
                        j = polynomials[in + row + 72],
                        s = polynomials[in + row + 96],
                        c = polynomials[in + row + 120];
                predicted[out + row] = fma(fma(fma(fma(fma(c, h5, s), h4, j), h3, a), h2, v), h, x);
                predicted[out + row + 24] = fma(fma(fma(fma(c, h4, s), h3, j), h2, a), h, v);
                predicted[out + row + 48] = fma(fma(fma(c, h3, s), h2, j), h, a);
            }
        }
    }

    /**
     * Sets eight partial values of each of the {@link #SUMS} on one slot, from whole groups of lanes of inverse-square sources. These are
     * equations 1 to 6 of the paper, where the snap is w (da - 6 alpha dv + (15 alpha^2 - 3 (dv^2 + dx . da) / r^2) dx).
     */
    public void attract(
            double[] predicted, double[] weight, double[] window, int slot, int from, int to, double[] partial) {
        int own = start(slot, PREDICTED_ROWS), shift = (window.length - Lanes.COUNT) / 2 - slot;
        Arrays.fill(partial, 0);
        for (int j = from; j < to; j++) {
            int at = start(j, PREDICTED_ROWS), lane = j & (Lanes.COUNT - 1);
            double x = predicted[at] - predicted[own],
                    y = predicted[at + 8] - predicted[own + 8],
                    z = predicted[at + 16] - predicted[own + 16];
            double vx = predicted[at + 24] - predicted[own + 24],
                    vy = predicted[at + 32] - predicted[own + 32],
                    vz = predicted[at + 40] - predicted[own + 40];
            double ax = predicted[at + 48] - predicted[own + 48],
                    ay = predicted[at + 56] - predicted[own + 56],
                    az = predicted[at + 64] - predicted[own + 64];
            double squared = fma(z, z, fma(y, y, fma(x, x, window[shift + j]))), inverse = 1 / squared;
            double w = inverse * weight[j] * inverse * Math.sqrt(squared), third = inverse * -3;
            double alpha = fma(z, vz, fma(y, vy, x * vx)) * third, rate = alpha * alpha;
            double
                    beta =
                            fma(
                                    fma(z, az, fma(y, ay, fma(x, ax, fma(vz, vz, fma(vy, vy, vx * vx))))),
                                    third,
                                    rate * (5.0 / 3)),
                    twice = alpha + alpha;
            partial[lane] = fma(w, x, partial[lane]);
            partial[lane + 8] = fma(w, y, partial[lane + 8]);
            partial[lane + 16] = fma(w, z, partial[lane + 16]);
            partial[lane + 24] = fma(w, fma(alpha, x, vx), partial[lane + 24]);
            partial[lane + 32] = fma(w, fma(alpha, y, vy), partial[lane + 32]);
            partial[lane + 40] = fma(w, fma(alpha, z, vz), partial[lane + 40]);
            partial[lane + 48] = fma(w, fma(beta, x, fma(twice, vx, ax)), partial[lane + 48]);
            partial[lane + 56] = fma(w, fma(beta, y, fma(twice, vy, ay)), partial[lane + 56]);
            partial[lane + 64] = fma(w, fma(beta, z, fma(twice, vz, az)), partial[lane + 64]);
            partial[lane + 72] += Math.abs(w);
            partial[lane + 80] = fma(rate, rate, partial[lane + 80]);
        }
    }
}
