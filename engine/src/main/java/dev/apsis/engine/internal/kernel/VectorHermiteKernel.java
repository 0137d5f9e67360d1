package dev.apsis.engine.internal.kernel;

import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

final class VectorHermiteKernel extends HermiteKernel {
    @Override
    public void predict(double[] polynomials, double time, int from, int to, double[] predicted) {
        for (int slot = from; slot < to; slot += WIDTH) {
            int in = start(slot & 0xffffff, POLYNOMIAL_ROWS), out = start(slot & 0xffffff, PREDICTED_ROWS);
            DoubleVector h = broadcast(DOUBLES, time).sub(fromArray(DOUBLES, polynomials, in + 144)),
                    h2 = h.mul(0.5),
                    h3 = h.mul(1.0 / 3),
                    h4 = h.mul(0.25),
                    h5 = h.mul(0.2);
            for (int row = 0; row < 24; row += 8) {
                DoubleVector x = fromArray(DOUBLES, polynomials, in + row),
                        v = fromArray(DOUBLES, polynomials, in + row + 24),
                        a = fromArray(DOUBLES, polynomials, in + row + 48),
                        j = fromArray(DOUBLES, polynomials, in + row + 72),
                        s = fromArray(DOUBLES, polynomials, in + row + 96),
                        c = fromArray(DOUBLES, polynomials, in + row + 120);
                c.fma(h5, s).fma(h4, j).fma(h3, a).fma(h2, v).fma(h, x).intoArray(predicted, out + row);
                c.fma(h4, s).fma(h3, j).fma(h2, a).fma(h, v).intoArray(predicted, out + row + 24);
                c.fma(h3, s).fma(h2, j).fma(h, a).intoArray(predicted, out + row + 48);
            }
        }
    }

    @Override
    public void attract(
            double[] predicted, double[] weight, double[] window, int slot, int from, int to, double[] partial) {
        int own = start(slot, PREDICTED_ROWS), shift = (window.length - Lanes.COUNT) / 2 - slot;
        DoubleVector x0 = broadcast(DOUBLES, predicted[own]),
                y0 = broadcast(DOUBLES, predicted[own + 8]),
                z0 = broadcast(DOUBLES, predicted[own + 16]),
                vx0 = broadcast(DOUBLES, predicted[own + 24]),
                vy0 = broadcast(DOUBLES, predicted[own + 32]),
                vz0 = broadcast(DOUBLES, predicted[own + 40]),
                ax0 = broadcast(DOUBLES, predicted[own + 48]),
                ay0 = broadcast(DOUBLES, predicted[own + 56]),
                az0 = broadcast(DOUBLES, predicted[own + 64]);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector gx = broadcast(DOUBLES, 0.0),
                    gy = gx,
                    gz = gx,
                    jx = gx,
                    jy = gx,
                    jz = gx,
                    sx = gx,
                    sy = gx,
                    sz = gx,
                    tide = gx,
                    approach = gx;
            for (int j = from; j < to; j += Lanes.COUNT) {
                int at = (j * PREDICTED_ROWS + lane) & 0xfffffff;
                DoubleVector x = fromArray(DOUBLES, predicted, at).sub(x0),
                        y = fromArray(DOUBLES, predicted, at + 8).sub(y0),
                        z = fromArray(DOUBLES, predicted, at + 16).sub(z0);
                DoubleVector squared = z.fma(z, y.fma(y, x.fma(x, fromArray(DOUBLES, window, shift + lane + j)))),
                        inverse = broadcast(DOUBLES, 1.0).div(squared);
                DoubleVector vx = fromArray(DOUBLES, predicted, at + 24).sub(vx0),
                        vy = fromArray(DOUBLES, predicted, at + 32).sub(vy0),
                        vz = fromArray(DOUBLES, predicted, at + 40).sub(vz0);
                DoubleVector ax = fromArray(DOUBLES, predicted, at + 48).sub(ax0),
                        ay = fromArray(DOUBLES, predicted, at + 56).sub(ay0),
                        az = fromArray(DOUBLES, predicted, at + 64).sub(az0);
                DoubleVector
                        w =
                                inverse.mul(fromArray(DOUBLES, weight, lane + j))
                                        .mul(inverse)
                                        .mul(squared.sqrt()),
                        third = inverse.mul(-3);
                DoubleVector alpha = z.fma(vz, y.fma(vy, x.mul(vx))).mul(third), rate = alpha.mul(alpha);
                approach = rate.fma(rate, approach);
                DoubleVector
                        beta =
                                z.fma(az, y.fma(ay, x.fma(ax, vz.fma(vz, vy.fma(vy, vx.mul(vx))))))
                                        .fma(third, rate.mul(5.0 / 3)),
                        twice = alpha.add(alpha);
                gx = w.fma(x, gx);
                gy = w.fma(y, gy);
                gz = w.fma(z, gz);
                jx = w.fma(alpha.fma(x, vx), jx);
                jy = w.fma(alpha.fma(y, vy), jy);
                jz = w.fma(alpha.fma(z, vz), jz);
                sx = w.fma(beta.fma(x, twice.fma(vx, ax)), sx);
                sy = w.fma(beta.fma(y, twice.fma(vy, ay)), sy);
                sz = w.fma(beta.fma(z, twice.fma(vz, az)), sz);
                tide = tide.add(w.abs());
            }
            gx.intoArray(partial, lane);
            gy.intoArray(partial, lane + 8);
            gz.intoArray(partial, lane + 16);
            jx.intoArray(partial, lane + 24);
            jy.intoArray(partial, lane + 32);
            jz.intoArray(partial, lane + 40);
            sx.intoArray(partial, lane + 48);
            sy.intoArray(partial, lane + 56);
            sz.intoArray(partial, lane + 64);
            tide.intoArray(partial, lane + 72);
            approach.intoArray(partial, lane + 80);
        }
    }
}
