package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

/**
 * Changes between Jacobi coordinates and those relative to the central body. A slot is {@code width} entries wide:
 * one for a single system, or {@link Lanes#COUNT} for a batch.
 *
 * <p>{@code levels} has one entry more than the chain has links. Entry L belongs to the centre of mass of the
 * central body and the first L links.
 */
public class ChainKernel {
    ChainKernel() {}

    /**
     * Unfolds Jacobi positions, and leaves the position of each level in {@code levels}.
     *
     * @param share each link's mass over the mass up to and including it
     */
    public void unfold(double[] jacobi, double[] share, int links, int width, double[] q, double[] levels) {
        int stride = q.length / 3, levelStride = levels.length / 3;
        for (int lane = 0; lane < width; lane++) {
            double x = 0, y = 0, z = 0;
            int end = links * width + lane;
            for (int i = lane; i < end; i += width) {
                double jx = jacobi[i], jy = jacobi[i + stride], jz = jacobi[i + 2 * stride];
                q[i] = jx + x;
                q[i + stride] = jy + y;
                q[i + 2 * stride] = jz + z;
                levels[i + width] = x = fma(share[i], jx, x);
                levels[i + width + levelStride] = y = fma(share[i], jy, y);
                levels[i + width + 2 * levelStride] = z = fma(share[i], jz, z);
            }
        }
    }

    /**
     * Folds accelerations into Jacobi ones in place. The outermost level comes in as minus the total force, and
     * each level goes out as minus the force on the bodies inside it.
     *
     * @param inverseInner one over the mass inside each link
     */
    public void fold(double[] a, double[] mass, double[] inverseInner, int links, int width, double[] levels) {
        int stride = a.length / 3, levelStride = levels.length / 3;
        for (int lane = 0; lane < width; lane++) {
            int last = links * width + lane;
            double x = levels[last], y = levels[last + levelStride], z = levels[last + 2 * levelStride];
            for (int i = last - width; i >= 0; i -= width) {
                levels[i] = x = fma(mass[i], a[i], x);
                levels[i + levelStride] = y = fma(mass[i], a[i + stride], y);
                levels[i + 2 * levelStride] = z = fma(mass[i], a[i + 2 * stride], z);
                a[i] = fma(inverseInner[i], x, a[i]);
                a[i + stride] = fma(inverseInner[i], y, a[i + stride]);
                a[i + 2 * stride] = fma(inverseInner[i], z, a[i + 2 * stride]);
            }
        }
    }

    /** Moves the first entries of eight heliocentric systems, each by its {@code scale} times its momentum. */
    public void jumpLanes(double[] v, double[] mass, double[] scale, int end, double[] q) {
        for (int row = 0; row < q.length; row += mass.length) {
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                double momentum = 0;
                for (int i = lane; i < end; i += Lanes.COUNT) {
                    momentum += mass[i] * v[row + i];
                }
                for (int i = lane; i < end; i += Lanes.COUNT) {
                    q[row + i] += scale[lane] * momentum;
                }
            }
        }
    }

    /** Sets {@code out} to {@code in} plus a scaled level, over a range of entries. */
    public void shift(
            double[] in, double[] levels, double[] scale, int level, int width, int from, int to, double[] out) {
        int stride = in.length / 3, levelStride = levels.length / 3;
        for (int axis = 0; axis < 3; axis++) {
            for (int i = from; i < to; i++) {
                int at = level * width + (i & (width - 1));
                out[axis * stride + i] = in[axis * stride + i] + scale[at] * levels[axis * levelStride + at];
            }
        }
    }
}
