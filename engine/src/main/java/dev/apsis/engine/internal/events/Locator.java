package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.internal.trajectory.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The separation of a candidate's two bodies at any offset within its step, from partial steps with the run's own
 * method. It steps only the bodies that it is given, so its cost does not grow with the others.
 */
final class Locator {
    private static final int MAX_EVALUATIONS = 10_000;

    private final BodyStore bodies;
    private final Trajectory trajectory;
    private final int body;
    private final int other;
    private final double from;
    private final double to;

    /** Takes ids that the two bodies are added to, and the motions at the start of the step. */
    Locator(Candidate candidate, BodyStore all, int[] acting, double[] motions, Setup setup) {
        int[] ids = IntStream.concat(IntStream.of(acting), IntStream.of(candidate.body(), candidate.other()))
                .filter(id -> id >= 0)
                .distinct()
                .sorted()
                .toArray();
        bodies = new BodyStore(
                IntStream.of(ids).mapToObj(id -> all.body(id, motions)).toList());
        trajectory = new Trajectory(bodies, setup, null);
        body = Arrays.binarySearch(ids, candidate.body());
        other = Arrays.binarySearch(ids, candidate.other());
        from = candidate.from();
        to = candidate.to();
    }

    Separation at(double offset) {
        double[] motions = trajectory.observe(offset), centre = new double[6];
        if (other >= 0) {
            return Separation.between(motions, body, motions, other);
        }
        Separation.centreOfMass(bodies, motions, centre);
        return Separation.between(motions, body, centre, 0);
    }

    /** Returns the candidate's first body and all others but test particles. */
    List<Body> bodiesAt(double offset) {
        double[] motions = trajectory.observe(offset);
        return IntStream.of(bodies.ids(id -> id == body || !bodies.isTestParticle(id)))
                .mapToObj(id -> bodies.body(id, motions))
                .toList();
    }

    /** Returns r . v in the direction of travel through time. */
    double opening(double offset) {
        return Math.signum(to - from) * at(offset).opening();
    }

    /** Returns the offset of a closest approach within the interval, if there is one. */
    double closestOr(double otherwise) {
        return opening(from) < 0 && opening(to) > 0 ? root(this::opening, from, to) : otherwise;
    }

    /** The scan saw this turning point in uncorrected states, so the true one may lie just outside the interval. */
    double turningPoint(boolean closest) {
        double first = opening(from), margin = (to - from) / 2;
        if (first * opening(to) <= 0) {
            return root(this::opening, from, to);
        }
        boolean early = (first > 0) == closest;
        double end = early ? from : to, beyond = early ? from - margin : to + margin;
        return opening(beyond) * first <= 0 ? root(this::opening, end, beyond) : end;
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
