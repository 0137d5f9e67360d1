package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.State;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds moments within a candidate's interval, from the separation of its two bodies at any offset. */
final class Locator {
    private static final int MAX_EVALUATIONS = 10_000;

    private final DoubleFunction<Separation> path;
    private final double from;
    private final double to;
    private final DoubleFunction<State> states;

    /** Also takes the state at any offset, of the candidate's bodies and those that act on them. */
    Locator(Candidate candidate, DoubleFunction<Separation> path, DoubleFunction<State> states) {
        this.states = states;
        this.path = path;
        from = candidate.from();
        to = candidate.to();
    }

    Separation at(double offset) {
        return path.apply(offset);
    }

    State stateAt(double offset) {
        return states.apply(offset);
    }

    /** Returns r . v in the direction of travel through time. */
    double opening(double offset) {
        return Math.signum(to - from) * at(offset).opening();
    }

    /** Returns the offset of a closest approach within the interval, if there is one. */
    double closestOr(double otherwise) {
        return opening(from) < 0 && opening(to) > 0 ? root(this::opening, from, to) : otherwise;
    }

    double turningPoint(boolean closest) {
        return zero(this::opening, closest);
    }

    /**
     * Returns the zero of a function that is negative before it, in the order of travel, or else positive. The scan saw it in
     * uncorrected states, so the true one may lie just outside the interval.
     */
    double zero(DoubleUnaryOperator function, boolean negativeBefore) {
        double first = function.applyAsDouble(from), margin = (to - from) / 2;
        if (first * function.applyAsDouble(to) <= 0) {
            return root(function, from, to);
        }
        boolean early = (first > 0) == negativeBefore;
        double end = early ? from : to, beyond = early ? from - margin : to + margin;
        return function.applyAsDouble(beyond) * first <= 0 ? root(function, end, beyond) : end;
    }

    static double root(DoubleUnaryOperator function, double one, double another) {
        double first = function.applyAsDouble(one), last = function.applyAsDouble(another);
        if (first == 0 || last == 0) {
            return first == 0 ? one : another;
        }
        // Scaled to about 1, because the solver multiplies two values to compare their signs.
        double scale = Math.abs(first) + Math.abs(last);
        return new BrentSolver(0x1p-53, 0x1p-54 * Math.abs(another - one), 0)
                .solve(
                        MAX_EVALUATIONS,
                        offset -> function.applyAsDouble(offset) / scale,
                        Math.min(one, another),
                        Math.max(one, another));
    }
}
