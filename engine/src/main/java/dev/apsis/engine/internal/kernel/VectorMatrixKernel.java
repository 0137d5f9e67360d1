package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorMatrixKernel extends MatrixKernel {

    @Override
    public void multiply(double[] matrix, double[] in, int columns, int spare, int width, int entries, double[] out) {
        if (width > 1) {
            multiplyLanes(matrix, in, columns, spare, entries, out);
            return;
        }
        int stride = in.length / 3;
        for (int i = 0; i < entries; i += WIDTH) {
            DoubleVector last = fromArray(DOUBLES, matrix, columns * entries + i),
                    x = last.mul(broadcast(DOUBLES, in[spare])),
                    y = last.mul(broadcast(DOUBLES, in[spare + stride])),
                    z = last.mul(broadcast(DOUBLES, in[spare + 2 * stride]));
            for (int j = 0; j < columns; j++) {
                DoubleVector weight = fromArray(DOUBLES, matrix, j * entries + i);
                x = weight.fma(broadcast(DOUBLES, in[j]), x);
                y = weight.fma(broadcast(DOUBLES, in[j + stride]), y);
                z = weight.fma(broadcast(DOUBLES, in[j + 2 * stride]), z);
            }
            x.intoArray(out, i);
            y.intoArray(out, i + stride);
            z.intoArray(out, i + 2 * stride);
        }
    }

    @Override
    public void kick(
            double[] matrix, double[] a, int columns, int width, int first, int entries, double time, Phase phase) {
        if (width > 1) {
            kickLanes(matrix, a, columns, first, entries, time, phase);
            return;
        }
        int stride = a.length / 3;
        double[] v = phase.v(), low = phase.vLow();
        for (int i = 0; i < entries; i += WIDTH) {
            DoubleVector x = broadcast(DOUBLES, 0.0), y = x, z = x;
            for (int j = 0; j < columns; j++) {
                DoubleVector weight = fromArray(DOUBLES, matrix, j * entries + i);
                x = weight.fma(broadcast(DOUBLES, a[j]), x);
                y = weight.fma(broadcast(DOUBLES, a[j + stride]), y);
                z = weight.fma(broadcast(DOUBLES, a[j + 2 * stride]), z);
            }
            int ix = first + i, iy = ix + stride, iz = iy + stride;
            DoubleVector step = broadcast(DOUBLES, time),
                    dx = step.fma(x, fromArray(DOUBLES, low, ix)),
                    dy = step.fma(y, fromArray(DOUBLES, low, iy)),
                    dz = step.fma(z, fromArray(DOUBLES, low, iz));
            DoubleVector vx = fromArray(DOUBLES, v, ix), vy = fromArray(DOUBLES, v, iy), vz = fromArray(DOUBLES, v, iz);
            vx.add(dx).intoArray(v, ix);
            dx.sub(vx.add(dx).sub(vx)).intoArray(low, ix);
            vy.add(dy).intoArray(v, iy);
            dy.sub(vy.add(dy).sub(vy)).intoArray(low, iy);
            vz.add(dz).intoArray(v, iz);
            dz.sub(vz.add(dz).sub(vz)).intoArray(low, iz);
        }
    }

    private static void multiplyLanes(double[] matrix, double[] in, int columns, int spare, int entries, double[] out) {
        int stride = in.length / 3;
        for (int i = 0; i < entries; i += WIDTH) {
            int lane = i & (Lanes.COUNT - 1);
            DoubleVector last = fromArray(DOUBLES, matrix, columns * entries + i),
                    x = last.mul(fromArray(DOUBLES, in, spare * Lanes.COUNT + lane)),
                    y = last.mul(fromArray(DOUBLES, in, spare * Lanes.COUNT + stride + lane)),
                    z = last.mul(fromArray(DOUBLES, in, spare * Lanes.COUNT + 2 * stride + lane));
            for (int j = 0; j < columns; j++) {
                DoubleVector weight = fromArray(DOUBLES, matrix, j * entries + i);
                x = weight.fma(fromArray(DOUBLES, in, j * Lanes.COUNT + lane), x);
                y = weight.fma(fromArray(DOUBLES, in, j * Lanes.COUNT + stride + lane), y);
                z = weight.fma(fromArray(DOUBLES, in, j * Lanes.COUNT + 2 * stride + lane), z);
            }
            x.intoArray(out, i);
            y.intoArray(out, i + stride);
            z.intoArray(out, i + 2 * stride);
        }
    }

    private static void kickLanes(
            double[] matrix, double[] a, int columns, int first, int entries, double time, Phase phase) {
        int stride = a.length / 3;
        double[] v = phase.v(), low = phase.vLow();
        for (int i = 0; i < entries; i += WIDTH) {
            int lane = i & (Lanes.COUNT - 1);
            DoubleVector x = broadcast(DOUBLES, 0.0), y = x, z = x;
            for (int j = 0; j < columns; j++) {
                DoubleVector weight = fromArray(DOUBLES, matrix, j * entries + i);
                x = weight.fma(fromArray(DOUBLES, a, j * Lanes.COUNT + lane), x);
                y = weight.fma(fromArray(DOUBLES, a, j * Lanes.COUNT + stride + lane), y);
                z = weight.fma(fromArray(DOUBLES, a, j * Lanes.COUNT + 2 * stride + lane), z);
            }
            int ix = first + i, iy = ix + stride, iz = iy + stride;
            DoubleVector step = broadcast(DOUBLES, time),
                    dx = step.fma(x, fromArray(DOUBLES, low, ix)),
                    dy = step.fma(y, fromArray(DOUBLES, low, iy)),
                    dz = step.fma(z, fromArray(DOUBLES, low, iz));
            DoubleVector vx = fromArray(DOUBLES, v, ix), vy = fromArray(DOUBLES, v, iy), vz = fromArray(DOUBLES, v, iz);
            vx.add(dx).intoArray(v, ix);
            dx.sub(vx.add(dx).sub(vx)).intoArray(low, ix);
            vy.add(dy).intoArray(v, iy);
            dy.sub(vy.add(dy).sub(vy)).intoArray(low, iy);
            vz.add(dz).intoArray(v, iz);
            dz.sub(vz.add(dz).sub(vz)).intoArray(low, iz);
        }
    }
}
