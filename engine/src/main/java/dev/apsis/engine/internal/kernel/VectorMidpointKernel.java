package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorMidpointKernel extends MidpointKernel {

    @Override
    public void average(double[] first, double[] second, int from, int to, double[] out) {
        int stride = first.length / 3;
        for (int entry = from; entry < to; entry += WIDTH) {
            for (int axis = 0; axis < 3; axis++) {
                int i = entry + axis * stride;
                fromArray(DOUBLES, first, i)
                        .add(fromArray(DOUBLES, second, i))
                        .mul(0.5)
                        .intoArray(out, i);
            }
        }
    }

    @Override
    public int measure(
            double[] start,
            double[] middle,
            double[] a,
            double half,
            int from,
            int to,
            double memory,
            double[] change,
            int width) {
        if (width > 1) {
            return super.measure(start, middle, a, half, from, to, memory, change, width);
        }
        int unsettled = 0, stride = change.length;
        DoubleVector time = broadcast(DOUBLES, half);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, start, i),
                    y = fromArray(DOUBLES, start, i + stride),
                    z = fromArray(DOUBLES, start, i + 2 * stride);
            DoubleVector ax = fromArray(DOUBLES, a, i),
                    ay = fromArray(DOUBLES, a, i + stride),
                    az = fromArray(DOUBLES, a, i + 2 * stride);
            DoubleVector moved = time.fma(ax, x)
                    .sub(fromArray(DOUBLES, middle, i))
                    .abs()
                    .add(time.fma(ay, y)
                            .sub(fromArray(DOUBLES, middle, i + stride))
                            .abs())
                    .add(time.fma(az, z)
                            .sub(fromArray(DOUBLES, middle, i + 2 * stride))
                            .abs());
            DoubleVector tolerance = x.abs()
                    .add(time.mul(ax).abs())
                    .add(y.abs().add(time.mul(ay).abs()))
                    .add(z.abs().add(time.mul(az).abs()))
                    .mul(ROUND_OFF);
            DoubleVector last = fromArray(DOUBLES, change, i)
                    .blend(0.0, broadcast(DOUBLES, memory).eq(0.0));
            DoubleVector excess = moved.mul(moved).sub(tolerance.mul(last.add(tolerance.mul(FLOOR))));
            if (broadcast(DOUBLES, 0.0).lt(excess).anyTrue()) {
                unsettled = ALL_LANES;
            }
            moved.intoArray(change, i);
        }
        return unsettled;
    }

    @Override
    public void iterate(double[] start, double[] middle, double[] a, double half, int from, int to, int lanes) {
        if (lanes != ALL_LANES) {
            super.iterate(start, middle, a, half, from, to, lanes);
            return;
        }
        int stride = start.length / 3;
        DoubleVector time = broadcast(DOUBLES, half);
        for (int entry = from; entry < to; entry += WIDTH) {
            for (int axis = 0; axis < 3; axis++) {
                int i = entry + axis * stride;
                time.fma(fromArray(DOUBLES, a, i), fromArray(DOUBLES, start, i)).intoArray(middle, i);
            }
        }
    }
}
