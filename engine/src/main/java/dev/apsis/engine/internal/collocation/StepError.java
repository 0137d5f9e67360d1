package dev.apsis.engine.internal.collocation;

import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Kernels;

/**
 * Measures how well a solved step resolves the motion: the highest terms of each body's acceleration, as a Legendre
 * series over the step, relative to the whole series. That is the seventh power of the step over the local time
 * scale, and it sees a weak but sudden force, which a time scale from low derivatives would miss.
 */
public final class StepError {
    private static final int STAGES = GaussTableau.STAGES;

    /** A body with less than this share of the largest acceleration may feel only the round-off of balanced forces. */
    private static final double BALANCED = 1e-5;

    /** The tolerance is raised for round-off in the positions, but only up to this, so that a singularity still fails. */
    private static final double MAX_NOISE = 1e-5;

    /** A kick below this is taken for none. Its share of the tolerance would underflow, as in the far tail of an exponential. */
    private static final double UNDERFLOW = 1e-280;

    private final Layout.Range[] moving;
    private final double tolerance;
    private final double[] series;
    private final double[] zero;
    private final double[] size;
    private int worstSlot;
    private double largestAcceleration;

    public StepError(Layout layout, double tolerance) {
        this.tolerance = tolerance;
        moving = layout.moving();
        zero = new double[3 * layout.stride()];
        series = new double[STAGES * zero.length];
        size = new double[layout.stride()];
    }

    /**
     * Returns the factor by which the step should change to meet the tolerance.
     *
     * @param elsewhere the largest acceleration of the bodies that are stepped apart from these
     */
    double factor(double[] kicks, double[] q, double h, double elsewhere) {
        double largest = 0;
        for (Layout.Range range : moving) {
            Kernels.WIDEST.stages().combine(GaussTableau.LEGENDRE, kicks, zero, range.from(), range.to(), series);
            for (int slot = range.from(); slot < range.to(); slot++) {
                size[slot] = term(slot, 0) + term(slot, 1) + term(slot, 2);
                largest = Math.max(largest, size[slot]);
            }
        }
        largestAcceleration = largest / Math.abs(h);
        largest = Math.max(largest, elsewhere * Math.abs(h));
        double worst = 0, worstEven = 0;
        for (Layout.Range range : moving) {
            for (int slot = range.from(); slot < range.to(); slot++) {
                double scale = Math.max(size[slot], BALANCED * largest);
                if (scale > UNDERFLOW) {
                    double allowed = scale * Math.max(tolerance, noise(slot, q, h, scale));
                    worstSlot = term(slot, 7) / allowed > worst ? slot : worstSlot;
                    worst = Math.max(worst, term(slot, 7) / allowed);
                    // The odd terms vanish where the motion is symmetric about the middle of the step.
                    worstEven = Math.max(worstEven, term(slot, 6) / allowed);
                }
            }
        }
        return StrictMath.pow(Math.max(worst, worstEven / 32), -1 / 7.0);
    }

    double tolerance() {
        return tolerance;
    }

    void blame(int slot) {
        worstSlot = slot;
    }

    double largestAcceleration() {
        return largestAcceleration;
    }

    /** Returns the slot that limited the step last measured. */
    public int worstSlot() {
        return worstSlot;
    }

    /** Rounding a position changes the force by that much times its gradient, which is about the square of its rate. */
    private double noise(int slot, double[] q, double h, double scale) {
        int stride = size.length;
        double position = Math.abs(q[slot]) + Math.abs(q[slot + stride]) + Math.abs(q[slot + 2 * stride]);
        double rate = 2 * term(slot, 1) / scale;
        return Math.min(MAX_NOISE, 4 * Math.ulp(position) * rate * rate / (Math.abs(h) * scale));
    }

    private double term(int slot, int degree) {
        int at = slot * STAGES + degree, wide = series.length / 3;
        return Math.abs(series[at]) + Math.abs(series[at + wide]) + Math.abs(series[at + 2 * wide]);
    }
}
