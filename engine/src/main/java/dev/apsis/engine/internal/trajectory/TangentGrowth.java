package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Follows the length of a tangent vector, for MEGNO (Cincotta and Simo 2000) and the Lyapunov exponent. */
public final class TangentGrowth {
    /** The vector is scaled back, exactly, once its length is this many powers of two from 1. */
    private static final int RESCALE_EXPONENT = 8;

    private static final int TIME = 0;
    private static final int LAST_LOG = 1;
    private static final int GROWTH = 2;
    private static final int WEIGHTED_GROWTH = 3;
    private static final int MEGNO_INTEGRAL = 4;
    private static final int GROWTH_INTEGRAL = 5;
    private static final int GROWTH_MOMENT = 6;
    private static final int EXPONENT = 7;

    private final Stepper stepper;
    private final Phase tangent;
    private final double[] sums = new double[8];

    TangentGrowth(Stepper stepper, Phase tangent) {
        this.stepper = stepper;
        this.tangent = tangent;
        stepper.memory().add(sums);
        rebase();
    }

    /** Returns a displacement in no special direction, the same on every machine. */
    public static double[] anyDirection(List<Body> bodies) {
        Random random = new Random(1);
        double[] displacement = new double[6 * bodies.size()];
        Arrays.setAll(displacement, i -> bodies.get(i / 6).fixed() ? 0 : 2 * random.nextDouble() - 1);
        return displacement;
    }

    /** Returns the time average of Y(t) = (2 / t) times the integral of s d ln|tangent|. */
    public double megno() {
        return sums[MEGNO_INTEGRAL] / sums[TIME];
    }

    /** Returns the least-squares slope of ln|tangent| over time. */
    public double lyapunovExponent() {
        double time = sums[TIME];
        return 12 * (sums[GROWTH_MOMENT] / time - sums[GROWTH_INTEGRAL] / 2) / (time * time);
    }

    /** Returns the power of two that rescaling has taken out of the vector. */
    int exponent() {
        return (int) sums[EXPONENT];
    }

    /** Goes on from the sums of another vector. */
    void continueFrom(TangentGrowth earlier) {
        System.arraycopy(earlier.sums, 0, sums, 0, sums.length);
        rebase();
    }

    /** Accounts for one step. */
    void record(double step) {
        double interval = Math.abs(step), length = length(), log = StrictMath.log(length);
        double gain = log - sums[LAST_LOG], middle = sums[TIME] + interval / 2, level = sums[GROWTH] + gain / 2;
        sums[TIME] += interval;
        sums[LAST_LOG] = log;
        sums[GROWTH] += gain;
        sums[WEIGHTED_GROWTH] += 2 * middle * gain;
        sums[MEGNO_INTEGRAL] += sums[WEIGHTED_GROWTH] / sums[TIME] * interval;
        sums[GROWTH_INTEGRAL] += level * interval;
        sums[GROWTH_MOMENT] += (level * middle + gain * interval / 12) * interval;
        int exponent = Math.getExponent(length);
        if (Math.abs(exponent) >= RESCALE_EXPONENT && length > 0 && Double.isFinite(length)) {
            scale(Math.scalb(1.0, -exponent));
            sums[EXPONENT] += exponent;
            stepper.clearCache();
            rebase();
        }
    }

    private void rebase() {
        sums[LAST_LOG] = StrictMath.log(length());
    }

    private double length() {
        double squared = 0;
        for (int i = 0; i < tangent.q().length; i++) {
            squared += tangent.q()[i] * tangent.q()[i] + tangent.v()[i] * tangent.v()[i];
        }
        return Math.sqrt(squared);
    }

    private void scale(double factor) {
        for (int i = 0; i < tangent.q().length; i++) {
            tangent.q()[i] *= factor;
            tangent.v()[i] *= factor;
            tangent.qLow()[i] *= factor;
            tangent.vLow()[i] *= factor;
        }
    }
}
