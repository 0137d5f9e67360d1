package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.KeplerScratch.ANOMALY;
import static dev.apsis.engine.internal.kernel.KeplerScratch.BETA;
import static dev.apsis.engine.internal.kernel.KeplerScratch.BLOCK;
import static dev.apsis.engine.internal.kernel.KeplerScratch.CORRECTION;
import static dev.apsis.engine.internal.kernel.KeplerScratch.DISTANCE;
import static dev.apsis.engine.internal.kernel.KeplerScratch.ERROR;
import static dev.apsis.engine.internal.kernel.KeplerScratch.ETA;
import static dev.apsis.engine.internal.kernel.KeplerScratch.F;
import static dev.apsis.engine.internal.kernel.KeplerScratch.F_DOT;
import static dev.apsis.engine.internal.kernel.KeplerScratch.G;
import static dev.apsis.engine.internal.kernel.KeplerScratch.G_DOT;
import static dev.apsis.engine.internal.kernel.KeplerScratch.POTENTIAL;
import static dev.apsis.expression.internal.kernel.Species.DOUBLES;
import static dev.apsis.expression.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorKeplerKernel extends KeplerKernel {
    @Override
    void guess(double[] q, double[] v, double[] k, double time, int first, int count, double[] work) {
        int stride = k.length;
        for (int n = 0, end = Math.min(count, BLOCK); n < end; n += WIDTH) {
            int i = first + n;
            DoubleVector x = fromArray(DOUBLES, q, i),
                    y = fromArray(DOUBLES, q, i + stride),
                    z = fromArray(DOUBLES, q, i + 2 * stride);
            DoubleVector vx = fromArray(DOUBLES, v, i),
                    vy = fromArray(DOUBLES, v, i + stride),
                    vz = fromArray(DOUBLES, v, i + 2 * stride);
            DoubleVector squared = z.fma(z, y.fma(y, x.mul(x)));
            DoubleVector eta = z.fma(vz, y.fma(vy, x.mul(vx)));
            DoubleVector speedSquared = vz.fma(vz, vy.fma(vy, vx.mul(vx)));
            DoubleVector r0 = squared.sqrt();
            DoubleVector inverseSquared = broadcast(DOUBLES, 1.0).div(squared);
            DoubleVector inverse = r0.mul(inverseSquared);
            DoubleVector potential = fromArray(DOUBLES, k, i).mul(inverse);
            DoubleVector beta = potential.add(potential).sub(speedSquared);

            DoubleVector a = eta.mul(time).mul(inverseSquared);
            DoubleVector uSquared = inverseSquared.mul(time * time);
            DoubleVector radial =
                    a.fma(-5 / 8.0, 0.5).fma(a, broadcast(DOUBLES, -0.5)).fma(a, broadcast(DOUBLES, 1.0));
            DoubleVector curved = a.fma(5 / 12.0, -1 / 6.0)
                    .fma(speedSquared.sub(potential), a.mul(1 / 24.0).mul(beta));
            inverse.mul(time).mul(uSquared.fma(curved, radial)).intoArray(work, ANOMALY + n);
            r0.intoArray(work, DISTANCE + n);
            potential.intoArray(work, POTENTIAL + n);
            eta.intoArray(work, ETA + n);
            beta.intoArray(work, BETA + n);
        }
    }

    @Override
    boolean solve(double[] k, double time, int first, int from, int to, double[] work) {
        boolean accurate = true;
        for (int n = from & (BLOCK - 1), end = Math.min(to, BLOCK); n < end; n += WIDTH) {
            DoubleVector r0 = fromArray(DOUBLES, work, DISTANCE + n),
                    eta = fromArray(DOUBLES, work, ETA + n),
                    beta = fromArray(DOUBLES, work, BETA + n),
                    x = fromArray(DOUBLES, work, ANOMALY + n);
            DoubleVector strength = fromArray(DOUBLES, k, first + n), minusBeta = beta.neg();
            DoubleVector zeta = minusBeta.fma(r0, strength);
            DoubleVector x2 = x.mul(x), z = beta.mul(x2), z2 = z.mul(z), z4 = z2.mul(z2);
            DoubleVector g2 = x2.mul(z4.fma(
                    z2.fma(z.fma(C2[7], C2[6]), z.fma(C2[5], C2[4])),
                    z2.fma(z.fma(C2[3], C2[2]), z.fma(C2[1], C2[0]))));
            DoubleVector g3 = x2.mul(x)
                    .mul(z4.fma(
                            z2.fma(z.fma(C3[7], C3[6]), z.fma(C3[5], C3[4])),
                            z2.fma(z.fma(C3[3], C3[2]), z.fma(C3[1], C3[0]))));
            DoubleVector g1 = minusBeta.fma(g3, x), g0 = minusBeta.fma(g2, broadcast(DOUBLES, 1.0));

            DoubleVector r = eta.fma(g1, zeta.fma(g2, r0));
            DoubleVector slope = eta.fma(g0, zeta.mul(g1));
            DoubleVector bend = minusBeta.fma(r, strength);
            DoubleVector inverse = broadcast(DOUBLES, -1.0).div(r);
            DoubleVector w = zeta.fma(g3, eta.fma(g2, r0.fma(x, broadcast(DOUBLES, -time))))
                    .mul(inverse);
            DoubleVector ww = w.mul(w);
            DoubleVector a = slope.mul(0.5).mul(inverse).mul(w),
                    b = bend.mul(1 / 6.0).mul(inverse).mul(ww),
                    c = beta.mul(ww);
            DoubleVector aa = a.mul(a);
            DoubleVector delta = w.fma(
                    a.fma(
                            aa.add(b).fma(broadcast(DOUBLES, 5.0), c.fma(-1 / 12.0, 1)),
                            aa.fma(broadcast(DOUBLES, 2.0), b)),
                    w);

            DoubleVector dd = delta.mul(delta), bdd = beta.mul(dd);
            DoubleVector d1 = delta.mul(bdd.fma(-1 / 6.0, 1)), d2 = dd.mul(bdd.fma(-1 / 24.0, 0.5));
            DoubleVector newG2 = g2.add(g0.fma(d2, g1.mul(d1)));
            DoubleVector newG1 = g1.add(minusBeta.mul(g1).fma(d2, g0.mul(d1)));
            DoubleVector newInverse = broadcast(DOUBLES, -1.0).div(bend.fma(d2, slope.fma(d1, r)));

            DoubleVector potential = fromArray(DOUBLES, work, POTENTIAL + n);
            potential.mul(newG2).neg().intoArray(work, F + n);
            r0.fma(newG1, eta.mul(newG2)).intoArray(work, G + n);
            potential.mul(newG1).mul(newInverse).intoArray(work, F_DOT + n);
            strength.mul(newG2).mul(newInverse).intoArray(work, G_DOT + n);
            DoubleVector error = aa.add(b.abs())
                    .add(c.abs())
                    .fma(broadcast(DOUBLES, INVERSE_CORRECTION_TOLERANCE), z2.mul(INVERSE_SERIES_TOLERANCE));
            error.intoArray(work, ERROR + n);
            delta.intoArray(work, CORRECTION + n);
            accurate &= error.compare(VectorOperators.LE, 1.0).allTrue();
        }
        return accurate;
    }

    @Override
    void move(Phase phase, int stride, int first, int count, double[] work) {
        double[] q = phase.q(), v = phase.v(), qLow = phase.qLow(), vLow = phase.vLow();
        for (int n = 0, end = Math.min(count, BLOCK); n < end; n += WIDTH) {
            DoubleVector f = fromArray(DOUBLES, work, F + n),
                    g = fromArray(DOUBLES, work, G + n),
                    fDot = fromArray(DOUBLES, work, F_DOT + n),
                    gDot = fromArray(DOUBLES, work, G_DOT + n);
            for (int axis = 0; axis < 3; axis++) {
                int i = first + n + axis * stride;
                DoubleVector position = fromArray(DOUBLES, q, i), velocity = fromArray(DOUBLES, v, i);
                DoubleVector dq = g.fma(velocity, f.fma(position, fromArray(DOUBLES, qLow, i)));
                DoubleVector dv = fDot.fma(position, gDot.fma(velocity, fromArray(DOUBLES, vLow, i)));
                DoubleVector newPosition = position.add(dq), newVelocity = velocity.add(dv);
                newPosition.intoArray(q, i);
                newVelocity.intoArray(v, i);
                dq.sub(newPosition.sub(position)).intoArray(qLow, i);
                dv.sub(newVelocity.sub(velocity)).intoArray(vLow, i);
            }
        }
    }
}
