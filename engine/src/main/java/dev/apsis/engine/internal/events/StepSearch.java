package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.stepper.Motions;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.internal.trajectory.Trajectory;
import dev.apsis.engine.method.IntegrationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the next step of a trajectory, and finds the events in it. It never alters where the step leads. */
final class StepSearch {
    /** An exact Kepler drift may span whole orbits. It is searched in pieces of at most this share of one. */
    private static final double PIECES_PER_ORBIT = 8;

    private static final int MAX_PIECES = 1 << 20;

    private final Trajectory trajectory;
    private final Setup setup;
    private final EventRules rules;
    private final Scanner scanner;
    private final int[] sources;
    private final int pieces;
    private final List<Candidate> candidates = new ArrayList<>();
    private double[] before;
    private double[] after;

    /** Whether {@link #after} shows the trajectory's present step. */
    private boolean sketched;

    StepSearch(Trajectory trajectory, Setup setup, EventRules rules) {
        this.trajectory = trajectory;
        this.setup = setup;
        this.rules = rules;
        List<Body> bodies = trajectory.start().bodies();
        scanner = new Scanner(trajectory.start(), rules);
        sources = Layout.indices(bodies, body -> !body.isTestParticle());
        before = new double[6 * bodies.size()];
        after = new double[before.length];
        pieces = setup.integrator().method().driftsOnKeplerOrbits() ? pieces(bodies) : 1;
    }

    /** Takes a step, and returns whether it may hold an event. */
    boolean step(double sign) {
        if (!sketched) {
            trajectory.sketch(after);
        }
        candidates.clear();
        double start = trajectory.time(), from = 0;
        for (int piece = 1; piece < pieces; piece++) {
            double to = Math.copySign(setup.integrator().step(), sign) * piece / pieces;
            swap();
            sketched = false;
            write(trajectory.observe(to), after);
            scan(from, to);
            from = to;
        }
        trajectory.stepOnce(sign);
        swap();
        trajectory.sketch(after);
        sketched = true;
        scan(from, -trajectory.offsetTo(start));
        return !candidates.isEmpty();
    }

    /** Takes that step back. */
    void undo(double sign) {
        trajectory.undo(sign);
        sketched = false;
    }

    /** Returns the events of a step that was taken back, in the order in which they happen. */
    List<Locator.Located> locate(double sign) {
        if (candidates.isEmpty()) {
            return List.of();
        }
        @Nullable Body[] atStart = trajectory.observe(0);
        try {
            return candidates.stream()
                    .flatMap(candidate -> new Locator(candidate, atStart, sources, setup).locate(rules).stream())
                    .sorted(Comparator.comparingDouble(event -> sign * event.offset()))
                    .toList();
        } catch (IntegrationException failure) {
            throw new IntegrationException(trajectory.time(), failure.reason());
        }
    }

    private void scan(double from, double to) {
        List<Candidate> found = scanner.scan(before, after, from, to);
        if (!found.isEmpty()) {
            candidates.addAll(found);
        }
    }

    private void swap() {
        double[] spare = before;
        before = after;
        after = spare;
    }

    private static void write(@Nullable Body[] bodies, double[] motions) {
        Arrays.fill(motions, Double.NaN);
        for (int i = 0; i < bodies.length; i++) {
            Body body = bodies[i];
            if (body != null) {
                Motions.write(body, motions, 6 * i);
            }
        }
    }

    private int pieces(List<Body> bodies) {
        Optional<Body> centre = IntStream.of(sources).mapToObj(bodies::get).max(Comparator.comparingDouble(Body::mass));
        double fastest = centre.isEmpty()
                ? 0
                : bodies.stream()
                        .mapToDouble(body -> meanMotion(body, centre.get()))
                        .max()
                        .orElse(0);
        return (int) Math.max(
                1,
                Math.min(
                        MAX_PIECES,
                        Math.ceil(PIECES_PER_ORBIT * setup.integrator().step() * fastest / (2 * Math.PI))));
    }

    private double meanMotion(Body body, Body centre) {
        Separation separation = Separation.between(body, centre);
        double k = Force.keplerConstant(setup.forces(), centre, body);
        double beta = 2 * k / separation.distance() - separation.velocity().dot(separation.velocity());
        return beta > 0 && Double.isFinite(beta) ? beta * Math.sqrt(beta) / k : 0;
    }
}
