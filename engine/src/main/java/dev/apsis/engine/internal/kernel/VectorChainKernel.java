package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorChainKernel extends ChainKernel {
    @Override
    public void unfold(double[] jacobi, double[] share, int links, int width, double[] q, double[] levels) {
        if (width == 1) {
            super.unfold(jacobi, share, links, 1, q, levels);
        } else {
            unfoldLanes(jacobi, share, links, q, levels);
        }
    }

    @Override
    public void fold(double[] a, double[] mass, double[] inverseInner, int links, int width, double[] levels) {
        if (width == 1) {
            super.fold(a, mass, inverseInner, links, 1, levels);
        } else {
            foldLanes(a, mass, inverseInner, links, levels);
        }
    }

    @Override
    public void shift(
            double[] in, double[] levels, double[] scale, int level, int width, int from, int to, double[] out) {
        if (width != 1) {
            super.shift(in, levels, scale, level, width, from, to, out);
            return;
        }
        int stride = in.length / 3, levelStride = levels.length / 3;
        for (int axis = 0, row = 0; axis < in.length; axis += stride, row += levelStride) {
            DoubleVector offset = broadcast(DOUBLES, scale[level] * levels[row + level]);
            for (int i = axis + from; i < axis + to; i += WIDTH) {
                fromArray(DOUBLES, in, i).add(offset).intoArray(out, i);
            }
        }
    }

    @Override
    public void jumpLanes(double[] v, double[] mass, double[] scale, int end, double[] q) {
        for (int row = 0; row < q.length; row += mass.length) {
            for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
                DoubleVector momentum = broadcast(DOUBLES, 0.0);
                for (int i = lane; i < end; i += Lanes.COUNT) {
                    momentum = momentum.add(fromArray(DOUBLES, mass, i).mul(fromArray(DOUBLES, v, row + i)));
                }
                DoubleVector jump = momentum.mul(fromArray(DOUBLES, scale, lane));
                for (int i = lane; i < end; i += Lanes.COUNT) {
                    fromArray(DOUBLES, q, row + i).add(jump).intoArray(q, row + i);
                }
            }
        }
    }

    private static void unfoldLanes(double[] jacobi, double[] share, int links, double[] q, double[] levels) {
        int stride = q.length / 3, levelStride = levels.length / 3;
        for (int axis = 0, row = 0; axis < q.length; axis += stride, row += levelStride) {
            for (int i = 0; i < links * Lanes.COUNT; i += WIDTH) {
                DoubleVector link = fromArray(DOUBLES, jacobi, axis + i),
                        level = i < Lanes.COUNT ? broadcast(DOUBLES, 0.0) : fromArray(DOUBLES, levels, row + i);
                link.add(level).intoArray(q, axis + i);
                fromArray(DOUBLES, share, i).fma(link, level).intoArray(levels, row + i + Lanes.COUNT);
            }
        }
    }

    private static void foldLanes(double[] a, double[] mass, double[] inverseInner, int links, double[] levels) {
        int stride = a.length / 3, levelStride = levels.length / 3;
        for (int axis = 0, row = 0; axis < a.length; axis += stride, row += levelStride) {
            for (int i = links * Lanes.COUNT - WIDTH; i >= 0; i -= WIDTH) {
                DoubleVector own = fromArray(DOUBLES, a, axis + i);
                DoubleVector level =
                        fromArray(DOUBLES, mass, i).fma(own, fromArray(DOUBLES, levels, row + i + Lanes.COUNT));
                level.intoArray(levels, row + i);
                fromArray(DOUBLES, inverseInner, i).fma(level, own).intoArray(a, axis + i);
            }
        }
    }
}
