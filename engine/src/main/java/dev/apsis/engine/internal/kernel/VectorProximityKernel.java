package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.Species.DOUBLES;
import static dev.apsis.engine.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorProximityKernel extends ProximityKernel {
    /** Skips whole vectors that hold no near path, and leaves the next one to the scalar loop. */
    @Override
    public int firstNear(double[] paths, int i, int from, int to) {
        int stride = paths.length / ROWS, j = from;
        for (; j < to; j += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, paths, j).sub(paths[i]),
                    y = fromArray(DOUBLES, paths, j + stride).sub(paths[i + stride]),
                    z = fromArray(DOUBLES, paths, j + 2 * stride).sub(paths[i + 2 * stride]),
                    u = fromArray(DOUBLES, paths, j + 3 * stride).sub(paths[i + 3 * stride]),
                    v = fromArray(DOUBLES, paths, j + 4 * stride).sub(paths[i + 4 * stride]),
                    w = fromArray(DOUBLES, paths, j + 5 * stride).sub(paths[i + 5 * stride]),
                    reach = fromArray(DOUBLES, paths, j + 6 * stride).add(paths[i + 6 * stride]);
            DoubleVector apart = z.fma(z, y.fma(y, x.mul(x))), near = w.fma(w, v.fma(v, u.fma(u, reach.mul(reach))));
            if (apart.compare(VectorOperators.LE, near.add(near)).anyTrue()) {
                break;
            }
        }
        return super.firstNear(paths, i, j, to);
    }
}
