package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorProximityKernel extends ProximityKernel {
    @Override
    public void extend(double[] start, double[] end, int from, int to, double[] paths) {
        for (int row = 0; row < start.length; row += start.length / 3) {
            int i = row + from;
            for (; i <= row + to - WIDTH; i += WIDTH) {
                DoubleVector first = fromArray(DOUBLES, start, i), last = fromArray(DOUBLES, end, i);
                first.add(last).mul(0.5).intoArray(paths, i);
                last.sub(first).intoArray(paths, i + start.length);
            }
        }
        super.extend(start, end, to - (to - from) % WIDTH, to, paths);
    }

    /** Skips whole vectors that hold no near path, and leaves the next one to the scalar loop. */
    @Override
    public int firstNear(double[] paths, int i, double stretch, int from, int to) {
        int stride = paths.length / ROWS, j = from;
        for (; j < to; j += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, paths, j).sub(paths[i]),
                    y = fromArray(DOUBLES, paths, j + stride).sub(paths[i + stride]),
                    z = fromArray(DOUBLES, paths, j + 2 * stride).sub(paths[i + 2 * stride]),
                    u = fromArray(DOUBLES, paths, j + 3 * stride).sub(paths[i + 3 * stride]),
                    v = fromArray(DOUBLES, paths, j + 4 * stride).sub(paths[i + 4 * stride]),
                    w = fromArray(DOUBLES, paths, j + 5 * stride).sub(paths[i + 5 * stride]),
                    reach = fromArray(DOUBLES, paths, j + 6 * stride).add(paths[i + 6 * stride]);
            DoubleVector apart = z.fma(z, y.fma(y, x.mul(x))),
                    near = reach.fma(reach, w.fma(w, v.fma(v, u.mul(u))).mul(stretch));
            if (apart.compare(VectorOperators.LE, near.add(near)).anyTrue()) {
                break;
            }
        }
        return super.firstNear(paths, i, stretch, j, to);
    }
}
