package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.internal.stepper.Motions;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.internal.trajectory.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Finds the moment of one candidate by taking partial steps with the run's own method. It steps only the sources and
 * the test particles involved, so its cost does not grow with the others.
 */
final class Locator {
    private static final int MAX_EVALUATIONS = 10_000;

    private final Candidate candidate;
    private final double sign;
    private final Trajectory probe;
    private final int body;
    private final int other;

    /** A candidate that is real, with the sources and its own bodies at that moment. */
    record Located(Candidate candidate, double offset, Separation separation, List<Body> bodies) {}

    /** Takes the bodies at the start of the step, and the indices of the sources among them. */
    Locator(Candidate candidate, @Nullable Body[] atStart, int[] sources, Setup setup) {
        this.candidate = candidate;
        sign = Math.signum(candidate.to() - candidate.from());
        int[] members = IntStream.concat(IntStream.of(sources), IntStream.of(candidate.body(), candidate.other()))
                .filter(i -> i >= 0)
                .distinct()
                .sorted()
                .toArray();
        body = Arrays.binarySearch(members, candidate.body());
        other = Arrays.binarySearch(members, candidate.other());
        probe = Trajectory.from(
                new State(
                        0,
                        IntStream.of(members)
                                .mapToObj(i -> Objects.requireNonNull(atStart[i]))
                                .toList()),
                setup,
                null);
    }

    Optional<Located> locate(EventRules rules) {
        double offset = switch (candidate.kind()) {
            case COLLISION -> contact(rules.collisions().orElseThrow() == EventRules.Collision.BOUNCE);
            case ESCAPE -> escape(rules.escape().orElseThrow().distance());
            case ENCOUNTER, PERIAPSIS, APOAPSIS -> turningPoint();
        };
        if (Double.isNaN(offset)
                || (candidate.kind() == Event.Kind.ENCOUNTER
                        && at(offset).distance()
                                > rules.encounters().orElseThrow().distance())) {
            return Optional.empty();
        }
        List<Body> bodies = bodiesAt(offset);
        return Optional.of(new Located(candidate, offset, separation(bodies), bodies));
    }

    /** The scan saw this one in uncorrected states, so the true moment may lie just outside the interval. */
    private double turningPoint() {
        double from = candidate.from(), to = candidate.to(), margin = (to - from) / 2;
        double first = opening(from), last = opening(to);
        if (first * last <= 0) {
            return root(this::opening, from, to);
        }
        boolean early = (first > 0) == (candidate.kind() != Event.Kind.APOAPSIS);
        double end = early ? from : to, beyond = early ? from - margin : to + margin;
        return opening(beyond) * first <= 0 ? root(this::opening, end, beyond) : end;
    }

    private double escape(double distance) {
        double from = candidate.from(), to = candidate.to();
        DoubleUnaryOperator excess = offset -> at(offset).distance() - distance;
        double outward = opening(from) < 0 && opening(to) > 0 ? root(this::opening, from, to) : from;
        if (excess.applyAsDouble(outward) >= 0) {
            return outward;
        }
        return excess.applyAsDouble(to) >= 0 ? root(excess, outward, to) : Double.NaN;
    }

    /** Returns when the two first touch, or NaN. */
    private double contact(boolean bounces) {
        double from = candidate.from(), to = candidate.to();
        double reach = probe.start().bodies().get(body).radius()
                + probe.start().bodies().get(other).radius();
        DoubleUnaryOperator gap = offset -> at(offset).distance() - reach;
        if (gap.applyAsDouble(from) <= 0) {
            return !bounces || (opening(from) < 0 && !at(from).isOpeningNoise()) ? from : returnAfterBounce(gap);
        }
        double closest = opening(from) < 0 && opening(to) > 0 ? root(this::opening, from, to) : to;
        return gap.applyAsDouble(closest) <= 0 ? root(gap, from, closest) : Double.NaN;
    }

    /** Two that are parting touch again if they fall back. If they never came apart, they bounce at the end. */
    private double returnAfterBounce(DoubleUnaryOperator gap) {
        double from = candidate.from(), to = candidate.to();
        if (gap.applyAsDouble(to) > 0 || opening(to) >= 0) {
            return Double.NaN;
        }
        double farthest = opening(from) > 0 ? root(this::opening, from, to) : from;
        return gap.applyAsDouble(farthest) > 0 ? root(gap, farthest, to) : to;
    }

    private double root(DoubleUnaryOperator function, double one, double another) {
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

    private double opening(double offset) {
        return sign * at(offset).opening();
    }

    private Separation at(double offset) {
        return separation(bodiesAt(offset));
    }

    private List<Body> bodiesAt(double offset) {
        return Arrays.stream(probe.observe(offset)).map(Objects::requireNonNull).toList();
    }

    private Separation separation(List<Body> bodies) {
        if (candidate.other() >= 0) {
            return Separation.between(bodies.get(body), bodies.get(other));
        }
        double[] motions = Motions.of(bodies), centre = new double[6];
        Separation.centreOfMass(bodies, motions, centre);
        return Separation.between(motions, body, centre, 0);
    }
}
