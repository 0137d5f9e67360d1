package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorEncounterKernel extends EncounterKernel {
    @Override
    public void place(
            double[] nodes,
            double[] matrix,
            double dt,
            double[] low,
            double[] v,
            double[] a,
            int coordinates,
            double[] offset) {
        DoubleVector time = broadcast(DOUBLES, dt);
        for (int stage = 0; stage < Lanes.COUNT; stage += WIDTH) {
            DoubleVector node = fromArray(DOUBLES, nodes, stage),
                    m0 = fromArray(DOUBLES, matrix, stage),
                    m1 = fromArray(DOUBLES, matrix, stage + Lanes.COUNT),
                    m2 = fromArray(DOUBLES, matrix, stage + 2 * Lanes.COUNT),
                    m3 = fromArray(DOUBLES, matrix, stage + 3 * Lanes.COUNT),
                    m4 = fromArray(DOUBLES, matrix, stage + 4 * Lanes.COUNT),
                    m5 = fromArray(DOUBLES, matrix, stage + 5 * Lanes.COUNT),
                    m6 = fromArray(DOUBLES, matrix, stage + 6 * Lanes.COUNT),
                    m7 = fromArray(DOUBLES, matrix, stage + 7 * Lanes.COUNT);
            for (int c = 0; c < coordinates; c++) {
                int at = c * Lanes.COUNT;
                DoubleVector even = m2.fma(broadcast(DOUBLES, a[at + 2]), m0.mul(a[at]));
                DoubleVector odd = m3.fma(broadcast(DOUBLES, a[at + 3]), m1.mul(a[at + 1]));
                even = m6.fma(broadcast(DOUBLES, a[at + 6]), m4.fma(broadcast(DOUBLES, a[at + 4]), even));
                odd = m7.fma(broadcast(DOUBLES, a[at + 7]), m5.fma(broadcast(DOUBLES, a[at + 5]), odd));
                even.add(odd)
                        .fma(time, node.mul(v[c]))
                        .fma(time, broadcast(DOUBLES, low[c]))
                        .intoArray(offset, at + stage);
            }
        }
    }

    @Override
    public void pullToOrigin(double[] k, double[] base, double[] offset, int bodies, double[] a) {
        for (int body = 0, c = 0; body < bodies; body++, c += 3) {
            for (int stage = 0; stage < Lanes.COUNT; stage += WIDTH) {
                int x = c * Lanes.COUNT + stage, y = x + Lanes.COUNT, z = y + Lanes.COUNT;
                DoubleVector rx = fromArray(DOUBLES, offset, x).add(base[c]),
                        ry = fromArray(DOUBLES, offset, y).add(base[c + 1]),
                        rz = fromArray(DOUBLES, offset, z).add(base[c + 2]);
                DoubleVector squared = rz.fma(rz, ry.fma(ry, rx.mul(rx))),
                        inverse = broadcast(DOUBLES, 1.0).div(squared);
                DoubleVector f = inverse.mul(-k[body]).mul(inverse).mul(squared.sqrt());
                f.mul(rx).intoArray(a, x);
                f.mul(ry).intoArray(a, y);
                f.mul(rz).intoArray(a, z);
            }
        }
    }

    @Override
    public void attract(int i, int j, double onFirst, double onSecond, double[] base, double[] offset, double[] a) {
        for (int stage = 0; stage < Lanes.COUNT; stage += WIDTH) {
            int x = i * Lanes.COUNT + stage, y = x + Lanes.COUNT, z = y + Lanes.COUNT, other = (j - i) * Lanes.COUNT;
            DoubleVector dx = fromArray(DOUBLES, offset, x + other)
                    .sub(fromArray(DOUBLES, offset, x))
                    .add(base[j] - base[i]);
            DoubleVector dy = fromArray(DOUBLES, offset, y + other)
                    .sub(fromArray(DOUBLES, offset, y))
                    .add(base[j + 1] - base[i + 1]);
            DoubleVector dz = fromArray(DOUBLES, offset, z + other)
                    .sub(fromArray(DOUBLES, offset, z))
                    .add(base[j + 2] - base[i + 2]);
            DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.mul(dx)));
            DoubleVector inverse = broadcast(DOUBLES, 1.0).div(squared), root = squared.sqrt();
            DoubleVector forth = inverse.mul(onFirst).mul(inverse).mul(root),
                    back = inverse.mul(-onSecond).mul(inverse).mul(root);
            forth.fma(dx, fromArray(DOUBLES, a, x)).intoArray(a, x);
            forth.fma(dy, fromArray(DOUBLES, a, y)).intoArray(a, y);
            forth.fma(dz, fromArray(DOUBLES, a, z)).intoArray(a, z);
            back.fma(dx, fromArray(DOUBLES, a, x + other)).intoArray(a, x + other);
            back.fma(dy, fromArray(DOUBLES, a, y + other)).intoArray(a, y + other);
            back.fma(dz, fromArray(DOUBLES, a, z + other)).intoArray(a, z + other);
        }
    }
}
