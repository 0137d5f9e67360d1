package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.LaneSources.BASE_X;
import static dev.apsis.engine.internal.kernel.LaneSources.BASE_Y;
import static dev.apsis.engine.internal.kernel.LaneSources.BASE_Z;
import static dev.apsis.engine.internal.kernel.LaneSources.GX;
import static dev.apsis.engine.internal.kernel.LaneSources.GY;
import static dev.apsis.engine.internal.kernel.LaneSources.GZ;
import static dev.apsis.engine.internal.kernel.LaneSources.WEIGHT;
import static dev.apsis.engine.internal.kernel.LaneSources.X;
import static dev.apsis.engine.internal.kernel.LaneSources.Y;
import static dev.apsis.engine.internal.kernel.LaneSources.Z;
import static dev.apsis.engine.internal.kernel.LaneSources.record;
import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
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
            int self = sources.windowStart(shared ? Math.min(i, end) : end);
            for (int j = first; j < end; j++) {
                DoubleVector dx = broadcast(DOUBLES, s[j]).sub(x),
                        dy = broadcast(DOUBLES, s[j + sourceStride]).sub(y),
                        dz = broadcast(DOUBLES, s[j + 2 * sourceStride]).sub(z);
                DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, fromArray(DOUBLES, window, self - j))));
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
    public void potential(
            Sources sources,
            double[] s,
            int first,
            int end,
            boolean shared,
            double[] q,
            int from,
            int to,
            double[] potential) {
        double[] weight = sources.weight, window = sources.energyWindow;
        int stride = q.length / 3, sourceStride = s.length / 3;
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, q, i),
                    y = fromArray(DOUBLES, q, i + stride),
                    z = fromArray(DOUBLES, q, i + 2 * stride);
            DoubleVector sum = broadcast(DOUBLES, 0.0);
            int self = sources.windowStart(shared ? Math.min(i, end) : end);
            for (int j = first; j < end; j++) {
                DoubleVector dx = broadcast(DOUBLES, s[j]).sub(x),
                        dy = broadcast(DOUBLES, s[j + sourceStride]).sub(y),
                        dz = broadcast(DOUBLES, s[j + 2 * sourceStride]).sub(z);
                DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, fromArray(DOUBLES, window, self - j))));
                sum = sum.add(broadcast(DOUBLES, weight[j]).div(squared.sqrt()));
            }
            sum.intoArray(potential, i);
        }
    }

    @Override
    public void pullLanes(LaneSources sources, double[] base, double[] offset, int from, int to, double[] a) {
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            fillRecords(sources, base, offset, lane);
            if (from < sources.count) {
                pullMutually(sources, to, lane, a);
            } else {
                pullTests(sources, base, offset, from, to, lane, a);
            }
        }
    }

    private static void fillRecords(LaneSources sources, double[] base, double[] offset, int lane) {
        double[] work = sources.records;
        int stride = base.length / 3, wide = offset.length / 3;
        DoubleVector zero = broadcast(DOUBLES, 0.0);
        for (int slot = 0; slot < sources.count; slot++) {
            int i = slot * Lanes.COUNT + lane, own = record(slot, lane);
            fromArray(DOUBLES, offset, i).intoArray(work, own + X);
            fromArray(DOUBLES, offset, i + wide).intoArray(work, own + Y);
            fromArray(DOUBLES, offset, i + 2 * wide).intoArray(work, own + Z);
            broadcast(DOUBLES, base[slot]).intoArray(work, own + BASE_X);
            broadcast(DOUBLES, base[slot + stride]).intoArray(work, own + BASE_Y);
            broadcast(DOUBLES, base[slot + 2 * stride]).intoArray(work, own + BASE_Z);
            zero.intoArray(work, own + GX);
            zero.intoArray(work, own + GY);
            zero.intoArray(work, own + GZ);
        }
    }

    private static void pullMutually(LaneSources sources, int movers, int lane, double[] a) {
        double[] work = sources.records;
        int wide = a.length / 3;
        DoubleVector softening = fromArray(DOUBLES, sources.softeningSquared, lane);
        for (int slot = 0; slot < movers; slot++) {
            int i = slot * Lanes.COUNT + lane, own = record(slot, lane);
            DoubleVector x = fromArray(DOUBLES, work, own + X),
                    y = fromArray(DOUBLES, work, own + Y),
                    z = fromArray(DOUBLES, work, own + Z);
            DoubleVector baseX = fromArray(DOUBLES, work, own + BASE_X),
                    baseY = fromArray(DOUBLES, work, own + BASE_Y),
                    baseZ = fromArray(DOUBLES, work, own + BASE_Z);
            DoubleVector gx = fromArray(DOUBLES, work, own + GX),
                    gy = fromArray(DOUBLES, work, own + GY),
                    gz = fromArray(DOUBLES, work, own + GZ);
            DoubleVector weight = fromArray(DOUBLES, work, own + WEIGHT).neg();
            for (int source = slot + 1; source < sources.count; source++) {
                int other = record(source, lane);
                DoubleVector dx = fromArray(DOUBLES, work, other + X)
                        .sub(x)
                        .add(fromArray(DOUBLES, work, other + BASE_X).sub(baseX));
                DoubleVector dy = fromArray(DOUBLES, work, other + Y)
                        .sub(y)
                        .add(fromArray(DOUBLES, work, other + BASE_Y).sub(baseY));
                DoubleVector dz = fromArray(DOUBLES, work, other + Z)
                        .sub(z)
                        .add(fromArray(DOUBLES, work, other + BASE_Z).sub(baseZ));
                DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, softening)));
                DoubleVector inverse = broadcast(DOUBLES, 1.0).div(squared), root = squared.sqrt();
                DoubleVector f = fromArray(DOUBLES, work, other + WEIGHT)
                        .mul(inverse)
                        .mul(inverse)
                        .mul(root);
                gx = f.fma(dx, gx);
                gy = f.fma(dy, gy);
                gz = f.fma(dz, gz);
                DoubleVector back = weight.mul(inverse).mul(inverse).mul(root);
                back.fma(dx, fromArray(DOUBLES, work, other + GX)).intoArray(work, other + GX);
                back.fma(dy, fromArray(DOUBLES, work, other + GY)).intoArray(work, other + GY);
                back.fma(dz, fromArray(DOUBLES, work, other + GZ)).intoArray(work, other + GZ);
            }
            DoubleVector gain = fromArray(DOUBLES, sources.response, i);
            gain.fma(gx, fromArray(DOUBLES, a, i)).intoArray(a, i);
            gain.fma(gy, fromArray(DOUBLES, a, i + wide)).intoArray(a, i + wide);
            gain.fma(gz, fromArray(DOUBLES, a, i + 2 * wide)).intoArray(a, i + 2 * wide);
        }
    }

    private static void pullTests(
            LaneSources sources, double[] base, double[] offset, int from, int to, int lane, double[] a) {
        double[] work = sources.records;
        int stride = base.length / 3, wide = a.length / 3;
        DoubleVector softening = fromArray(DOUBLES, sources.softeningSquared, lane);
        for (int slot = from; slot < to; slot++) {
            int i = slot * Lanes.COUNT + lane;
            DoubleVector x = fromArray(DOUBLES, offset, i),
                    y = fromArray(DOUBLES, offset, i + wide),
                    z = fromArray(DOUBLES, offset, i + 2 * wide);
            DoubleVector baseX = broadcast(DOUBLES, base[slot]),
                    baseY = broadcast(DOUBLES, base[slot + stride]),
                    baseZ = broadcast(DOUBLES, base[slot + 2 * stride]);
            DoubleVector gx = broadcast(DOUBLES, 0.0), gy = gx, gz = gx;
            for (int source = 0; source < sources.count; source++) {
                int other = record(source, lane);
                DoubleVector dx = fromArray(DOUBLES, work, other + X)
                        .sub(x)
                        .add(fromArray(DOUBLES, work, other + BASE_X).sub(baseX));
                DoubleVector dy = fromArray(DOUBLES, work, other + Y)
                        .sub(y)
                        .add(fromArray(DOUBLES, work, other + BASE_Y).sub(baseY));
                DoubleVector dz = fromArray(DOUBLES, work, other + Z)
                        .sub(z)
                        .add(fromArray(DOUBLES, work, other + BASE_Z).sub(baseZ));
                DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, softening)));
                DoubleVector inverse = broadcast(DOUBLES, 1.0).div(squared), root = squared.sqrt();
                DoubleVector f = fromArray(DOUBLES, work, other + WEIGHT)
                        .mul(inverse)
                        .mul(inverse)
                        .mul(root);
                gx = f.fma(dx, gx);
                gy = f.fma(dy, gy);
                gz = f.fma(dz, gz);
            }
            DoubleVector gain = fromArray(DOUBLES, sources.response, i);
            gain.fma(gx, fromArray(DOUBLES, a, i)).intoArray(a, i);
            gain.fma(gy, fromArray(DOUBLES, a, i + wide)).intoArray(a, i + wide);
            gain.fma(gz, fromArray(DOUBLES, a, i + 2 * wide)).intoArray(a, i + 2 * wide);
        }
    }
}
