package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.apsis.engine.force.BodyArrays;
import jdk.incubator.vector.DoubleVector;

final class VectorUpdateKernel extends UpdateKernel {
    @Override
    public void clear(double[] value, int count) {
        int stride = value.length / 3;
        DoubleVector zero = broadcast(DOUBLES, 0.0);
        for (int i = 0; i < count; i += WIDTH) {
            zero.intoArray(value, i);
            zero.intoArray(value, i + stride);
            zero.intoArray(value, i + 2 * stride);
        }
    }

    @Override
    public void advance(double[] value, double[] low, double[] rate, double h, int from, int to) {
        int stride = value.length / 3;
        DoubleVector step = broadcast(DOUBLES, h);
        for (int first = from; first < to; first += WIDTH) {
            for (int axis = 0; axis < 3; axis++) {
                int i = first + axis * stride;
                DoubleVector old = fromArray(DOUBLES, value, i);
                DoubleVector increment = step.fma(fromArray(DOUBLES, rate, i), fromArray(DOUBLES, low, i));
                DoubleVector sum = old.add(increment);
                sum.intoArray(value, i);
                increment.sub(sum.sub(old)).intoArray(low, i);
            }
        }
    }

    @Override
    public void kickWithPerturbation(Phase phase, double[] k, double[] a, double h, int from, int to) {
        double[] q = phase.q(), v = phase.v(), low = phase.vLow();
        int stride = k.length;
        DoubleVector step = broadcast(DOUBLES, h);
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, q, i),
                    y = fromArray(DOUBLES, q, i + stride),
                    z = fromArray(DOUBLES, q, i + 2 * stride);
            DoubleVector squared = z.fma(z, y.fma(y, x.mul(x)));
            DoubleVector inverse = broadcast(DOUBLES, 1.0).div(squared);
            DoubleVector pull =
                    fromArray(DOUBLES, k, i).mul(inverse).mul(inverse).mul(squared.sqrt());
            for (int axis = 0; axis < 3; axis++) {
                int at = i + axis * stride;
                DoubleVector old = fromArray(DOUBLES, v, at);
                DoubleVector increment = step.fma(
                        pull.fma(fromArray(DOUBLES, q, at), fromArray(DOUBLES, a, at)), fromArray(DOUBLES, low, at));
                DoubleVector sum = old.add(increment);
                sum.intoArray(v, at);
                increment.sub(sum.sub(old)).intoArray(low, at);
            }
        }
    }

    @Override
    public void addProducts(double[] factors, double[] terms, int term, double[] values, int value, int count) {
        int i = 0;
        for (; i <= count - WIDTH; i += WIDTH) {
            fromArray(DOUBLES, factors, i)
                    .mul(fromArray(DOUBLES, terms, term + i))
                    .add(fromArray(DOUBLES, values, value + i))
                    .intoArray(values, value + i);
        }
        for (; i < count; i++) {
            values[value + i] += factors[i] * terms[term + i];
        }
    }

    @Override
    public void split(double[] rows, double[] x, double[] y, double[] z, int count) {
        int stride = rows.length / 3;
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(DOUBLES, rows, i).intoArray(x, i);
            fromArray(DOUBLES, rows, i + stride).intoArray(y, i);
            fromArray(DOUBLES, rows, i + 2 * stride).intoArray(z, i);
        }
    }

    @Override
    public void join(double[] x, double[] y, double[] z, double[] rows, int count) {
        int stride = rows.length / 3;
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(DOUBLES, x, i).intoArray(rows, i);
            fromArray(DOUBLES, y, i).intoArray(rows, i + stride);
            fromArray(DOUBLES, z, i).intoArray(rows, i + 2 * stride);
        }
    }

    @Override
    public void drain(double[] terms, double[] sums, int at, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(DOUBLES, sums, at + i).add(fromArray(DOUBLES, terms, i)).intoArray(sums, at + i);
            broadcast(DOUBLES, 0.0).intoArray(terms, i);
        }
    }

    @Override
    public void add(double[] terms, int term, double[] sums, int sum, int count) {
        int i = 0;
        for (; i <= count - WIDTH; i += WIDTH) {
            fromArray(DOUBLES, sums, sum + i)
                    .add(fromArray(DOUBLES, terms, term + i))
                    .intoArray(sums, sum + i);
        }
        super.add(terms, term + i, sums, sum + i, count - i);
    }

    @Override
    public void addToRows(double[] x, double[] y, double[] z, double[] rows, int count) {
        int stride = rows.length / 3;
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(DOUBLES, rows, i).add(fromArray(DOUBLES, x, i)).intoArray(rows, i);
            fromArray(DOUBLES, rows, i + stride).add(fromArray(DOUBLES, y, i)).intoArray(rows, i + stride);
            fromArray(DOUBLES, rows, i + 2 * stride)
                    .add(fromArray(DOUBLES, z, i))
                    .intoArray(rows, i + 2 * stride);
        }
    }

    @Override
    public void power(BodyArrays bodies, double[] power, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector mass = fromArray(DOUBLES, bodies.mass(), i),
                    sum = fromArray(DOUBLES, bodies.ax(), i).mul(fromArray(DOUBLES, bodies.vx(), i));
            sum = fromArray(DOUBLES, bodies.ay(), i).fma(fromArray(DOUBLES, bodies.vy(), i), sum);
            sum = fromArray(DOUBLES, bodies.az(), i).fma(fromArray(DOUBLES, bodies.vz(), i), sum);
            sum.blend(sum.mul(mass), broadcast(DOUBLES, 0.0).lt(mass)).intoArray(power, i);
        }
    }

    @Override
    public void addScaled(double factor, double[] terms, double[] sums, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            broadcast(DOUBLES, factor)
                    .fma(fromArray(DOUBLES, terms, i), fromArray(DOUBLES, sums, i))
                    .intoArray(sums, i);
        }
    }

    @Override
    public void copy(double[] from, double[] to, int row, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            for (int at = i; at < to.length; at += row) {
                fromArray(DOUBLES, from, at).intoArray(to, at);
            }
        }
    }

    @Override
    public void zero(double[] values, int row, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            for (int at = i; at < values.length; at += row) {
                broadcast(DOUBLES, 0.0).intoArray(values, at);
            }
        }
    }

    @Override
    public boolean roughness(
            double[] main,
            double[] dynamic,
            double[] last,
            double[] earlier,
            double bound,
            int from,
            int to,
            double[] found) {
        boolean any = false;
        for (int i = from, stride = last.length / 3; i < to; i += WIDTH) {
            DoubleVector x = fromArray(DOUBLES, main, i).add(fromArray(DOUBLES, dynamic, i)),
                    y = fromArray(DOUBLES, main, i + stride).add(fromArray(DOUBLES, dynamic, i + stride)),
                    z = fromArray(DOUBLES, main, i + 2 * stride).add(fromArray(DOUBLES, dynamic, i + 2 * stride));
            DoubleVector lastX = fromArray(DOUBLES, last, i),
                    lastY = fromArray(DOUBLES, last, i + stride),
                    lastZ = fromArray(DOUBLES, last, i + 2 * stride);
            DoubleVector firstX = fromArray(DOUBLES, earlier, i),
                    firstY = fromArray(DOUBLES, earlier, i + stride),
                    firstZ = fromArray(DOUBLES, earlier, i + 2 * stride);
            DoubleVector dx = x.sub(lastX.mul(2.0)).add(firstX),
                    dy = y.sub(lastY.mul(2.0)).add(firstY),
                    dz = z.sub(lastZ.mul(2.0)).add(firstZ);
            DoubleVector curvature = dx.mul(dx).add(dy.mul(dy)).add(dz.mul(dz)),
                    excess =
                            curvature.sub(lastX.mul(lastX)
                                    .add(lastY.mul(lastY))
                                    .add(lastZ.mul(lastZ))
                                    .mul(bound));
            excess.intoArray(found, i);
            curvature.intoArray(found, i + stride);
            firstX.mul(firstX).add(firstY.mul(firstY)).add(firstZ.mul(firstZ)).intoArray(found, i + 2 * stride);
            lastX.intoArray(earlier, i);
            lastY.intoArray(earlier, i + stride);
            lastZ.intoArray(earlier, i + 2 * stride);
            x.intoArray(last, i);
            y.intoArray(last, i + stride);
            z.intoArray(last, i + 2 * stride);
            any |= broadcast(DOUBLES, 0.0).lt(excess).anyTrue();
        }
        return any;
    }
}
