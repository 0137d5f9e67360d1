package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.Species.DOUBLES;
import static dev.apsis.engine.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorMutualKernel extends MutualKernel {
    @Override
    public void squaredDistances(double[] q, int i, int from, int to, double[] squared, int at) {
        int stride = q.length / 3;
        DoubleVector x = broadcast(DOUBLES, q[i]),
                y = broadcast(DOUBLES, q[i + stride]),
                z = broadcast(DOUBLES, q[i + 2 * stride]);
        for (int j = from; j < to; j += WIDTH) {
            DoubleVector dx = fromArray(DOUBLES, q, j).sub(x),
                    dy = fromArray(DOUBLES, q, j + stride).sub(y),
                    dz = fromArray(DOUBLES, q, j + 2 * stride).sub(z);
            dz.fma(dz, dy.fma(dy, dx.mul(dx))).intoArray(squared, at + j - from);
        }
    }

    @Override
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
        DoubleVector x = broadcast(DOUBLES, q[i]),
                y = broadcast(DOUBLES, q[i + stride]),
                z = broadcast(DOUBLES, q[i + 2 * stride]);
        DoubleVector softening = broadcast(DOUBLES, softeningSquared),
                own = broadcast(DOUBLES, -weight[i]),
                one = broadcast(DOUBLES, 1.0);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector gx = broadcast(DOUBLES, 0.0), gy = gx, gz = gx;
            for (int j = from + lane; j < to; j += Lanes.COUNT) {
                DoubleVector dx = fromArray(DOUBLES, q, j).sub(x),
                        dy = fromArray(DOUBLES, q, j + stride).sub(y),
                        dz = fromArray(DOUBLES, q, j + 2 * stride).sub(z);
                DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, softening)));
                DoubleVector factor = one.div(squared.mul(squared.sqrt()));
                DoubleVector forth = factor.mul(fromArray(DOUBLES, weight, j)), back = factor.mul(own);
                gx = forth.fma(dx, gx);
                gy = forth.fma(dy, gy);
                gz = forth.fma(dz, gz);
                back.fma(dx, fromArray(DOUBLES, g, j)).intoArray(g, j);
                back.fma(dy, fromArray(DOUBLES, g, j + stride)).intoArray(g, j + stride);
                back.fma(dz, fromArray(DOUBLES, g, j + 2 * stride)).intoArray(g, j + 2 * stride);
            }
            gx.intoArray(partial, lane);
            gy.intoArray(partial, lane + Lanes.COUNT);
            gz.intoArray(partial, lane + 2 * Lanes.COUNT);
        }
    }

    @Override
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
        DoubleVector x = broadcast(DOUBLES, q[i]),
                y = broadcast(DOUBLES, q[i + stride]),
                z = broadcast(DOUBLES, q[i + 2 * stride]),
                own = broadcast(DOUBLES, -weight[i]);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector gx = broadcast(DOUBLES, 0.0), gy = gx, gz = gx;
            for (int j = from + lane; j < to; j += Lanes.COUNT) {
                DoubleVector dx = fromArray(DOUBLES, q, j).sub(x),
                        dy = fromArray(DOUBLES, q, j + stride).sub(y),
                        dz = fromArray(DOUBLES, q, j + 2 * stride).sub(z);
                DoubleVector factor = fromArray(DOUBLES, factors, shift + j);
                DoubleVector forth = factor.mul(fromArray(DOUBLES, weight, j)), back = factor.mul(own);
                gx = forth.fma(dx, gx);
                gy = forth.fma(dy, gy);
                gz = forth.fma(dz, gz);
                back.fma(dx, fromArray(DOUBLES, g, j)).intoArray(g, j);
                back.fma(dy, fromArray(DOUBLES, g, j + stride)).intoArray(g, j + stride);
                back.fma(dz, fromArray(DOUBLES, g, j + 2 * stride)).intoArray(g, j + 2 * stride);
            }
            gx.intoArray(partial, lane);
            gy.intoArray(partial, lane + Lanes.COUNT);
            gz.intoArray(partial, lane + 2 * Lanes.COUNT);
        }
    }
}
