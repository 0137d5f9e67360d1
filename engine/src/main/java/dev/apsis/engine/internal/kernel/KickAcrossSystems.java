package dev.apsis.engine.internal.kernel;

import static dev.apsis.engine.internal.kernel.Species.DOUBLES;
import static dev.apsis.engine.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The kick of eight systems, with one in each lane, which uses each pair of planets once. */
final class KickAcrossSystems implements PlanetKick {
    private static final int ROW = Lanes.COUNT;

    // The record of one planet in the work array. G is its sum of pulls, and in the end its acceleration.
    private static final int X = 0, Y = ROW, Z = 2 * ROW, GX = 3 * ROW, GY = 4 * ROW, GZ = 5 * ROW;
    private static final int WEIGHT = 6 * ROW, KEPLER = 7 * ROW, RECORD = 8 * ROW;

    private final Planets chain;
    private final double[] work;

    KickAcrossSystems(Planets chain) {
        this.chain = chain;
        work = new double[(chain.count() + 1) * RECORD];
        for (int slot = 0; slot <= chain.count(); slot++) {
            System.arraycopy(chain.weight(), slot * ROW, work, slot * RECORD + WEIGHT, ROW);
        }
    }

    @Override
    public void apply(Phase phase, double time) {
        for (int lane = 0; lane < ROW; lane += WIDTH) {
            unfold(phase.q(), lane);
            pull(lane);
            foldAndKick(phase, time, lane);
        }
    }

    private void unfold(double[] q, int lane) {
        double[] share = chain.share(), k = chain.k();
        int stride = k.length;
        DoubleVector zero = broadcast(DOUBLES, 0.0), x = zero, y = zero, z = zero;
        for (int slot = 0, end = chain.count(); slot < end; slot++) {
            int i = slot * ROW + lane, own = Lanes.record(slot, RECORD, lane);
            DoubleVector part = fromArray(DOUBLES, share, i),
                    jx = fromArray(DOUBLES, q, i),
                    jy = fromArray(DOUBLES, q, i + stride),
                    jz = fromArray(DOUBLES, q, i + 2 * stride);
            jx.add(x).intoArray(work, own + X);
            jy.add(y).intoArray(work, own + Y);
            jz.add(z).intoArray(work, own + Z);
            zero.intoArray(work, own + GX);
            zero.intoArray(work, own + GY);
            zero.intoArray(work, own + GZ);
            x = part.fma(jx, x);
            y = part.fma(jy, y);
            z = part.fma(jz, z);
            DoubleVector squared = jz.fma(jz, jy.fma(jy, jx.mul(jx))),
                    inverse = broadcast(DOUBLES, 1.0).div(squared);
            fromArray(DOUBLES, k, i)
                    .mul(inverse)
                    .mul(inverse)
                    .mul(squared.sqrt())
                    .intoArray(work, own + KEPLER);
        }
    }

    private void pull(int lane) {
        int end = chain.count();
        DoubleVector one = broadcast(DOUBLES, 1.0), softening = fromArray(DOUBLES, chain.softeningSquared(), lane);
        DoubleVector starWeight =
                fromArray(DOUBLES, work, end * RECORD + lane + WEIGHT).neg();
        for (int slot = 0; slot < end; slot++) {
            int own = Lanes.record(slot, RECORD, lane);
            DoubleVector x = fromArray(DOUBLES, work, own + X),
                    y = fromArray(DOUBLES, work, own + Y),
                    z = fromArray(DOUBLES, work, own + Z);
            DoubleVector gx = fromArray(DOUBLES, work, own + GX),
                    gy = fromArray(DOUBLES, work, own + GY),
                    gz = fromArray(DOUBLES, work, own + GZ);
            DoubleVector weight = fromArray(DOUBLES, work, own + WEIGHT).neg();
            for (int outer = slot + 1; outer < end; outer++) {
                int other = Lanes.record(outer, RECORD, lane);
                DoubleVector dx = fromArray(DOUBLES, work, other + X).sub(x),
                        dy = fromArray(DOUBLES, work, other + Y).sub(y),
                        dz = fromArray(DOUBLES, work, other + Z).sub(z);
                DoubleVector squared = dz.fma(dz, dy.fma(dy, dx.fma(dx, softening)));
                DoubleVector inverse = one.div(squared), root = squared.sqrt();
                DoubleVector f = fromArray(DOUBLES, work, other + WEIGHT)
                        .mul(inverse)
                        .mul(inverse)
                        .mul(root);
                DoubleVector back = weight.mul(inverse).mul(inverse).mul(root);
                gx = f.fma(dx, gx);
                gy = f.fma(dy, gy);
                gz = f.fma(dz, gz);
                back.fma(dx, fromArray(DOUBLES, work, other + GX)).intoArray(work, other + GX);
                back.fma(dy, fromArray(DOUBLES, work, other + GY)).intoArray(work, other + GY);
                back.fma(dz, fromArray(DOUBLES, work, other + GZ)).intoArray(work, other + GZ);
            }
            DoubleVector toStar = z.fma(z, y.fma(y, x.fma(x, softening))), starInverse = one.div(toStar);
            DoubleVector star = starWeight.mul(starInverse).mul(starInverse).mul(toStar.sqrt());
            DoubleVector response = fromArray(DOUBLES, chain.response(), slot * ROW + lane),
                    zero = broadcast(DOUBLES, 0.0);
            response.fma(star.fma(x, gx), zero).intoArray(work, own + GX);
            response.fma(star.fma(y, gy), zero).intoArray(work, own + GY);
            response.fma(star.fma(z, gz), zero).intoArray(work, own + GZ);
        }
    }

    private void foldAndKick(Phase phase, double time, int lane) {
        double[] q = phase.q(),
                v = phase.v(),
                low = phase.vLow(),
                masses = chain.mass(),
                inverses = chain.inverseInner();
        int stride = q.length / 3;
        DoubleVector step = broadcast(DOUBLES, time), x = broadcast(DOUBLES, 0.0), y = x, z = x;
        for (int slot = chain.count() - 1; slot >= 0; slot--) {
            int i = slot * ROW + lane, iy = i + stride, iz = iy + stride, own = Lanes.record(slot, RECORD, lane);
            DoubleVector mass = fromArray(DOUBLES, masses, i),
                    inner = fromArray(DOUBLES, inverses, i),
                    kepler = fromArray(DOUBLES, work, own + KEPLER);
            DoubleVector ax = fromArray(DOUBLES, work, own + GX),
                    ay = fromArray(DOUBLES, work, own + GY),
                    az = fromArray(DOUBLES, work, own + GZ);
            x = mass.fma(ax, x);
            y = mass.fma(ay, y);
            z = mass.fma(az, z);
            DoubleVector dx =
                    step.fma(kepler.fma(fromArray(DOUBLES, q, i), inner.fma(x, ax)), fromArray(DOUBLES, low, i));
            DoubleVector dy =
                    step.fma(kepler.fma(fromArray(DOUBLES, q, iy), inner.fma(y, ay)), fromArray(DOUBLES, low, iy));
            DoubleVector dz =
                    step.fma(kepler.fma(fromArray(DOUBLES, q, iz), inner.fma(z, az)), fromArray(DOUBLES, low, iz));
            DoubleVector vx = fromArray(DOUBLES, v, i),
                    vy = fromArray(DOUBLES, v, iy),
                    vz = fromArray(DOUBLES, v, iz),
                    sumX = vx.add(dx),
                    sumY = vy.add(dy),
                    sumZ = vz.add(dz);
            sumX.intoArray(v, i);
            sumY.intoArray(v, iy);
            sumZ.intoArray(v, iz);
            dx.sub(sumX.sub(vx)).intoArray(low, i);
            dy.sub(sumY.sub(vy)).intoArray(low, iy);
            dz.sub(sumZ.sub(vz)).intoArray(low, iz);
        }
    }
}
