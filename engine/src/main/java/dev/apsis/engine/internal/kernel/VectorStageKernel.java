package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.Species.DOUBLES;
import static dev.apsis.engine.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorStageKernel extends StageKernel {
    @Override
    public void weigh(double[] weights, double[] base, double[] offset, int from, int to, double[] out) {
        int stride = base.length / 3;
        for (int stage = 0; stage < Lanes.COUNT; stage += WIDTH) {
            DoubleVector weight = fromArray(DOUBLES, weights, stage);
            for (int axis = 0; axis < base.length; axis += stride) {
                for (int c = axis + from; c < axis + to; c++) {
                    int at = c * Lanes.COUNT + stage;
                    fromArray(DOUBLES, offset, at).add(base[c]).mul(weight).intoArray(out, at);
                }
            }
        }
    }

    @Override
    public void combine(double[] matrix, double[] in, double[] base, int from, int to, double[] out, double[] change) {
        int stride = base.length / 3, wide = in.length / 3;
        for (int slot = from; slot < to; slot++) {
            double most = 0;
            int first = slot * Lanes.COUNT;
            for (int stage = 0; stage < Lanes.COUNT; stage += WIDTH) {
                DoubleVector x = broadcast(DOUBLES, base[slot]),
                        y = broadcast(DOUBLES, base[slot + stride]),
                        z = broadcast(DOUBLES, base[slot + 2 * stride]);
                for (int j = 0; j < Lanes.COUNT; j++) {
                    DoubleVector column = fromArray(DOUBLES, matrix, j * Lanes.COUNT + stage);
                    x = column.fma(broadcast(DOUBLES, in[first + j]), x);
                    y = column.fma(broadcast(DOUBLES, in[first + wide + j]), y);
                    z = column.fma(broadcast(DOUBLES, in[first + 2 * wide + j]), z);
                }
                int at = first + stage;
                DoubleVector moved = x.sub(fromArray(DOUBLES, out, at))
                        .abs()
                        .add(y.sub(fromArray(DOUBLES, out, at + wide)).abs())
                        .add(z.sub(fromArray(DOUBLES, out, at + 2 * wide)).abs());
                x.intoArray(out, at);
                y.intoArray(out, at + wide);
                z.intoArray(out, at + 2 * wide);
                // A maximum, unlike a sum, does not depend on the order of the lanes.
                most = Math.max(most, moved.reduceLanes(VectorOperators.MAX));
            }
            change[slot] = most;
        }
    }
}
