package dev.apsis.engine.fit;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds the transit nearest to a time. That is a rising zero of g = x vx + y vy, for the body relative to the star, with z above 0. */
final class TransitSearch {
    // Times are in units of r / v, in which the body turns by about a radian.
    private static final double NEAR = 0.1, SAMPLED = 0.15, TOLERANCE = 1e-12, DIFFERENCE = 1e-5;
    private static final int MOST_ITERATIONS = 100, MOST_SAMPLES = 1000;

    /** A z below this share of the distance is round-off. */
    private static final double IN_FRONT = 1e-10;

    private final Follower follower;
    private final int body;
    private final int star;

    /**
     * The body at a time.
     *
     * @param slope that of g, if the orbit were circular
     * @param scale r / v
     */
    private record Look(double time, double g, double slope, double scale, boolean inFront) {}

    TransitSearch(Follower follower, int body, int star) {
        this.follower = follower;
        this.body = 6 * body;
        this.star = 6 * star;
    }

    /** Returns the time, or NaN if there is no transit within some reach. It may leave the follower at any step. */
    double nearest(double time, double reach, boolean corrected) {
        Look first = look(time, false);
        double found = refine(first, false);
        if (Double.isNaN(found)) {
            double later = scan(first, reach), earlier = scan(first, Double.isNaN(later) ? -reach : time - later);
            found = Double.isNaN(later) || time - earlier < later - time ? earlier : later;
        }
        return corrected && !Double.isNaN(found) ? refine(look(found, true), true) : found;
    }

    /**
     * Returns the derivative of a transit's time by the motions there, which is -(dg/dmotions) / (dg/dt). The rate dg/dt is that of the
     * partial step, which differs from the true one by the method's error.
     */
    double[] derivative(double time, boolean corrected) {
        double[] motions = follower.at(time, corrected).clone(), slopes = new double[motions.length];
        double offset = follower.stepper.offsetTo(time), h = DIFFERENCE * lookAt(time, motions).scale;
        double rate = (lookAt(time, follower.read(offset + h, corrected)).g
                        - lookAt(time, follower.read(offset - h, corrected)).g)
                / (2 * h);
        for (int i : new int[] {0, 1, 3, 4}) {
            int partner = (i + 3) % 6;
            slopes[star + i] = (motions[body + partner] - motions[star + partner]) / rate;
            slopes[body + i] = -slopes[star + i];
        }
        return slopes;
    }

    /** The secant method. It gives NaN unless a transit is near. */
    private double refine(Look start, boolean corrected) {
        Look last = start;
        double slope = start.slope, earlier = 1 / NEAR;
        for (int iteration = 0; iteration < MOST_ITERATIONS && last.inFront && slope > 0; iteration++) {
            double change = -last.g / slope, next = last.time + change, size = Math.abs(change) / start.scale;
            if (!(Math.abs(next - start.time) < NEAR * start.scale)) {
                break;
            }
            // The error of a secant step is about the product of the last two steps.
            if (size * earlier < TOLERANCE || Math.abs(change) <= 8 * Math.ulp(next)) {
                return next;
            }
            Look now = look(next, corrected);
            slope = (now.g - last.g) / (now.time - last.time);
            earlier = size;
            last = now;
        }
        return Double.NaN;
    }

    /** Samples the orbit for at most a signed time, and returns the first transit. */
    private double scan(Look start, double reach) {
        Look last = start;
        for (int n = 0; n < MOST_SAMPLES && Math.abs(last.time - start.time) < Math.abs(reach); n++) {
            Look next = look(last.time + Math.copySign(Math.min(SAMPLED * last.scale, Math.abs(reach)), reach), false),
                    before = reach > 0 ? last : next,
                    after = reach > 0 ? next : last;
            if (before.g < 0 && after.g >= 0 && (before.inFront || after.inFront)) {
                double zero = new BrentSolver(1e-15, TOLERANCE * last.scale, 0)
                        .solve(
                                Integer.MAX_VALUE,
                                time -> time == before.time
                                        ? before.g
                                        : time == after.time ? after.g : look(time, false).g,
                                before.time,
                                after.time);
                if (look(zero, false).inFront) {
                    return zero;
                }
            }
            last = next;
        }
        return Double.NaN;
    }

    private Look look(double time, boolean corrected) {
        return lookAt(time, follower.at(time, corrected));
    }

    private Look lookAt(double time, double[] motions) {
        double x = motions[body] - motions[star],
                y = motions[body + 1] - motions[star + 1],
                z = motions[body + 2] - motions[star + 2];
        double vx = motions[body + 3] - motions[star + 3],
                vy = motions[body + 4] - motions[star + 4],
                vz = motions[body + 5] - motions[star + 5];
        double onSky = x * x + y * y,
                squared = onSky + z * z,
                across = vx * vx + vy * vy,
                speedSquared = across + vz * vz;
        return new Look(
                time,
                x * vx + y * vy,
                across - onSky * speedSquared / squared,
                Math.sqrt(squared / speedSquared),
                z > 0 && z * z > IN_FRONT * IN_FRONT * squared);
    }
}
