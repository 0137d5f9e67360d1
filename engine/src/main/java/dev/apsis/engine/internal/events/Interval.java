package dev.apsis.engine.internal.events;

import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.trajectory.Trajectory;

/** The motions at the two ends of a step, or of a piece of one. The next interval starts where this one ends. */
final class Interval {
    double[] before;
    double[] after;
    double from;
    double to;

    /** The times at the start of the step and at its end. */
    double start;

    double end;
    double length;

    private final Trajectory trajectory;
    private final PieceEnds inside;

    /** Takes the length of the arrays, which may leave room for the variables. */
    Interval(int size, Trajectory trajectory, PieceEnds inside) {
        this.inside = inside;
        this.trajectory = trajectory;
        before = new double[size];
        after = new double[size];
    }

    /** Moves on. The caller then fills in the new end. */
    void next(double from, double to) {
        double[] spare = before;
        before = after;
        after = spare;
        this.from = from;
        this.to = to;
    }

    /** Returns the array that {@link #interpolate} writes to. */
    double[] between() {
        return inside.spare();
    }

    /** Writes some entries at a share of the straight line between the ends. */
    void interpolate(double share, int first, int count) {
        double[] between = between();
        for (int i = first; i < first + count; i++) {
            between[i] = before[i] + share * (after[i] - before[i]);
        }
    }

    /** Returns the time at an offset. At the end of a step it is exactly that at the start of the next. */
    double timeAt(double offset) {
        return offset == length ? end : start + offset;
    }

    /** Returns r . v of a pair at one end, in the direction of travel through time. */
    double opening(double[] motions, int body, int other) {
        double sum = 0;
        for (int i = 6 * body, j = 6 * other; i < 6 * body + 3; i++, j++) {
            sum += (motions[i] - motions[j]) * (motions[i + 3] - motions[j + 3]);
        }
        return to > from ? sum : -sum;
    }

    /** Returns whether the stepper has followed a pair in substeps, which are scanned in place of these ends. */
    boolean hasSubsteps(int body, int other) {
        return trajectory.follows(body, other);
    }

    /** Returns r . v at the start of a substep. A kick may lie between two steps, so at their ends the state decides. */
    double openingBefore(Arc arc) {
        return arc.from() == 0 ? opening(before, arc.body(), arc.other()) : opening(arc, arc.from());
    }

    double openingAfter(Arc arc) {
        return arc.last() ? opening(after, arc.body(), arc.other()) : opening(arc, arc.to());
    }

    private double opening(Arc arc, double offset) {
        return Math.signum(to - from) * Separation.on(arc, offset).opening();
    }
}
