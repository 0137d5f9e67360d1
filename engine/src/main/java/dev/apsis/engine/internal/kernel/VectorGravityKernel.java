package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.Species.DOUBLES;
import static dev.apsis.engine.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorGravityKernel extends GravityKernel {
    @Override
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
        double[] weight = sources.weight, window = sources.forceWindow;
        int stride = q.length / 3, sourceStride = s.length / 3;
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, q, i),
                    y = fromArray(DOUBLES, q, i + stride),
                    z = fromArray(DOUBLES, q, i + 2 * stride);
            DoubleVector gx = broadcast(DOUBLES, 0.0), gy = gx, gz = gx;
            int self = shared ? i : end;
            for (int j = first; j < end; j++) {
                DoubleVector dx = broadcast(DOUBLES, s[j]).sub(x),
                        dy = broadcast(DOUBLES, s[j + sourceStride]).sub(y),
                        dz = broadcast(DOUBLES, s[j + 2 * sourceStride]).sub(z);
                DoubleVector squared =
                        dz.fma(dz, dy.fma(dy, dx.fma(dx, fromArray(DOUBLES, window, Sources.windowStart(j - self)))));
                DoubleVector inverse = broadcast(DOUBLES, 1.0).div(squared);
                DoubleVector f = inverse.mul(weight[j]).mul(inverse).mul(squared.sqrt());
                gx = f.fma(dx, gx);
                gy = f.fma(dy, gy);
                gz = f.fma(dz, gz);
            }
            DoubleVector gain = fromArray(DOUBLES, response, i);
            gain.fma(gx, fromArray(DOUBLES, a, i)).intoArray(a, i);
            gain.fma(gy, fromArray(DOUBLES, a, i + stride)).intoArray(a, i + stride);
            gain.fma(gz, fromArray(DOUBLES, a, i + 2 * stride)).intoArray(a, i + 2 * stride);
        }
    }

    @Override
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
        double[] weight = sources.weight, window = sources.energyWindow;
        int stride = q.length / 3, sourceStride = s.length / 3;
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, q, i),
                    y = fromArray(DOUBLES, q, i + stride),
                    z = fromArray(DOUBLES, q, i + 2 * stride);
            DoubleVector sum = broadcast(DOUBLES, 0.0);
            int self = shared ? i : end;
            for (int j = first; j < end; j++) {
                DoubleVector dx = broadcast(DOUBLES, s[j]).sub(x),
                        dy = broadcast(DOUBLES, s[j + sourceStride]).sub(y),
                        dz = broadcast(DOUBLES, s[j + 2 * sourceStride]).sub(z);
                DoubleVector squared =
                        dz.fma(dz, dy.fma(dy, dx.fma(dx, fromArray(DOUBLES, window, Sources.windowStart(j - self)))));
                sum = sum.add(broadcast(DOUBLES, weight[j]).div(squared.sqrt()));
            }
            sum.intoArray(depth, i);
        }
    }

    @Override
    public void pullLanes(LaneSources sources, double[] base, double[] offset, int from, int to, double[] a) {
        for (int slot = from; slot < to; slot++) {
            for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
                pullSlot(sources, base, offset, slot, lane, slot < sources.count ? to : 0, a);
            }
        }
    }

    /** Pulls one slot, and pulls back on the sources below {@code reacting}. */
    private static void pullSlot(
            LaneSources sources, double[] base, double[] offset, int slot, int lane, int reacting, double[] a) {
        double[] g = sources.sums, weight = sources.weight;
        int stride = base.length / 3, wide = offset.length / 3, i = slot * Lanes.COUNT + lane;
        DoubleVector x = fromArray(DOUBLES, offset, i),
                y = fromArray(DOUBLES, offset, i + wide),
                z = fromArray(DOUBLES, offset, i + 2 * wide);
        DoubleVector gx = fromArray(DOUBLES, g, i),
                gy = fromArray(DOUBLES, g, i + wide),
                gz = fromArray(DOUBLES, g, i + 2 * wide);
        DoubleVector softening = fromArray(DOUBLES, sources.softeningSquared, lane),
                own = fromArray(DOUBLES, weight, i).neg();
        double baseX = base[slot], baseY = base[slot + stride], baseZ = base[slot + 2 * stride];
        for (int other = reacting > 0 ? slot + 1 : 0; other < sources.count; other++) {
            int j = other * Lanes.COUNT + lane;
            DoubleVector dx = fromArray(DOUBLES, offset, j).sub(x).add(base[other] - baseX);
            DoubleVector dy = fromArray(DOUBLES, offset, j + wide).sub(y).add(base[other + stride] - baseY);
            DoubleVector dz = fromArray(DOUBLES, offset, j + 2 * wide).sub(z).add(base[other + 2 * stride] - baseZ);
            DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, softening)));
            DoubleVector inverse = broadcast(DOUBLES, 1.0).div(squared), root = squared.sqrt();
            DoubleVector f =
                    fromArray(DOUBLES, weight, j).mul(inverse).mul(inverse).mul(root);
            gx = f.fma(dx, gx);
            gy = f.fma(dy, gy);
            gz = f.fma(dz, gz);
            if (other < reacting) {
                DoubleVector back = own.mul(inverse).mul(inverse).mul(root);
                back.fma(dx, fromArray(DOUBLES, g, j)).intoArray(g, j);
                back.fma(dy, fromArray(DOUBLES, g, j + wide)).intoArray(g, j + wide);
                back.fma(dz, fromArray(DOUBLES, g, j + 2 * wide)).intoArray(g, j + 2 * wide);
            }
        }
        DoubleVector gain = fromArray(DOUBLES, sources.response, i), zero = broadcast(DOUBLES, 0.0);
        gain.fma(gx, fromArray(DOUBLES, a, i)).intoArray(a, i);
        gain.fma(gy, fromArray(DOUBLES, a, i + wide)).intoArray(a, i + wide);
        gain.fma(gz, fromArray(DOUBLES, a, i + 2 * wide)).intoArray(a, i + 2 * wide);
        zero.intoArray(g, i);
        zero.intoArray(g, i + wide);
        zero.intoArray(g, i + 2 * wide);
    }
}
