package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

final class VectorGrowthKernel extends GrowthKernel {

    @Override
    public void addSquares(Phase tangent, int from, int to, int count, double[] squared) {
        double[] q = tangent.q(), v = tangent.v();
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector sum = fromArray(DOUBLES, squared, i);
            for (int at = from + i, stride = q.length / 3; at < to; at += count) {
                DoubleVector x = fromArray(DOUBLES, q, at),
                        y = fromArray(DOUBLES, q, at + stride),
                        z = fromArray(DOUBLES, q, at + 2 * stride);
                DoubleVector vx = fromArray(DOUBLES, v, at),
                        vy = fromArray(DOUBLES, v, at + stride),
                        vz = fromArray(DOUBLES, v, at + 2 * stride);
                sum = sum.add(x.fma(x, vx.mul(vx)).add(y.fma(y, vy.mul(vy))).add(z.fma(z, vz.mul(vz))));
            }
            sum.intoArray(squared, i);
        }
    }

    @Override
    public boolean record(double[] squared, double interval, int from, int to, double[] sums) {
        boolean far = false;
        int whole = to - (to - from) % WIDTH;
        for (int i = from, row = sums.length / ROWS; i < whole; i += WIDTH) {
            LongVector bits =
                    fromArray(DOUBLES, squared, i).reinterpretAsLongs().add(ONE - ROOT_HALF);
            DoubleVector e = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Double.doubleToRawLongBits(0x1p52))
                    .reinterpretAsDoubles()
                    .sub(0x1p52 + 1023);
            DoubleVector m = bits.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector s = m.sub(1.0).div(m.add(1.0)), z = s.mul(s), z2 = z.mul(z);
            DoubleVector log = e.fma(
                    broadcast(DOUBLES, HALF_LN_2),
                    s.mul(z2.mul(z2)
                            .fma(
                                    z2.fma(z.fma(1 / 15.0, 1 / 13.0), z.fma(1 / 11.0, 1 / 9.0)),
                                    z2.fma(z.fma(1 / 7.0, 1 / 5.0), z.fma(1 / 3.0, 1.0)))));
            DoubleVector gain = log.sub(fromArray(DOUBLES, sums, LAST_LOG * row + i)),
                    before = fromArray(DOUBLES, sums, TIME * row + i),
                    time = before.add(interval),
                    middle = before.add(interval / 2);
            DoubleVector level = fromArray(DOUBLES, sums, GROWTH * row + i).add(gain.mul(0.5)),
                    weighted =
                            fromArray(DOUBLES, sums, WEIGHTED_GROWTH * row + i)
                                    .add(middle.add(middle).mul(gain));
            time.intoArray(sums, TIME * row + i);
            log.intoArray(sums, LAST_LOG * row + i);
            fromArray(DOUBLES, sums, GROWTH * row + i).add(gain).intoArray(sums, GROWTH * row + i);
            weighted.intoArray(sums, WEIGHTED_GROWTH * row + i);
            fromArray(DOUBLES, sums, MEGNO_INTEGRAL * row + i)
                    .add(weighted.div(time).mul(interval))
                    .intoArray(sums, MEGNO_INTEGRAL * row + i);
            fromArray(DOUBLES, sums, GROWTH_INTEGRAL * row + i)
                    .add(level.mul(interval))
                    .intoArray(sums, GROWTH_INTEGRAL * row + i);
            fromArray(DOUBLES, sums, GROWTH_MOMENT * row + i)
                    .add(level.mul(middle).add(gain.mul(interval / 12)).mul(interval))
                    .intoArray(sums, GROWTH_MOMENT * row + i);
            far |= log.abs()
                    .compare(VectorOperators.GT, RESCALE_EXPONENT * HALF_LN_2)
                    .anyTrue();
            broadcast(DOUBLES, 0.0).intoArray(squared, i);
        }
        return (whole < to && super.record(squared, interval, whole, to, sums)) || far;
    }
}
