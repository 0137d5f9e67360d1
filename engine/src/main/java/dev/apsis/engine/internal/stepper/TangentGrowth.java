package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.Random;

/** Follows the length of a tangent vector, for MEGNO (Cincotta and Simo 2000) and the Lyapunov exponent. */
public final class TangentGrowth {
    /** The vector is scaled back, exactly, once its length is this many powers of two from 1. */
    private static final int RESCALE_EXPONENT = 8;

    // The entries of the running sums. GROWTH is the gain of the vector's logarithm.
    private static final int TIME = 0, LAST_LOG = 1, GROWTH = 2, WEIGHTED_GROWTH = 3, MEGNO_INTEGRAL = 4;
    private static final int GROWTH_INTEGRAL = 5, GROWTH_MOMENT = 6, EXPONENT = 7;

    private final Phase tangent;
    final double[] sums = new double[8];

    TangentGrowth(Phase tangent) {
        this.tangent = tangent;
        rebase();
    }

    /**
     * Returns a displacement for all the bodies of a store. It goes on from an earlier one, and for the bodies that this
     * lacks it points in no special direction, the same on every machine.
     */
    public static double[] adapt(double[] earlier, BodyStore bodies) {
        Random random = new Random(1);
        double[] displacement = new double[6 * bodies.size()];
        Arrays.setAll(
                displacement,
                i -> bodies.isFixed(i / 6) ? 0 : i < earlier.length ? earlier[i] : 2 * random.nextDouble() - 1);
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
    public int exponent() {
        return (int) sums[EXPONENT];
    }

    /** Goes on from the sums of another vector. */
    public void continueFrom(TangentGrowth earlier) {
        System.arraycopy(earlier.sums, 0, sums, 0, sums.length);
        rebase();
    }

    /** Accounts for one step, and returns whether the vector was rescaled. */
    boolean record(double step) {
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
        boolean rescales = Math.abs(exponent) >= RESCALE_EXPONENT && length > 0 && Double.isFinite(length);
        if (rescales) {
            scale(Math.scalb(1.0, -exponent));
            sums[EXPONENT] += exponent;
            rebase();
        }
        return rescales;
    }

    /** Takes the vector as it is now for the base of the next step's growth. */
    void rebase() {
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
