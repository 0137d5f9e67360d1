package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.internal.trajectory.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A candidate's two bodies at any offset within its step, from partial steps with the run's own method. It steps only the
 * bodies that it is given, so its cost does not grow with the others.
 */
final class PartialSteps {
    private final BodyStore bodies;
    private final Trajectory trajectory;
    private final int body;
    private final List<PairEnd> sides;

    /** Takes ids that the candidate's bodies are added to, and the time and the motions at the start of the step. */
    PartialSteps(Candidate candidate, BodyStore all, int[] acting, double time, double[] motions, Setup setup) {
        List<PairEnd> ends = candidate.watcher().sides(candidate, all);
        int[] ids = IntStream.concat(IntStream.of(acting), ends.stream().flatMapToInt(side -> IntStream.of(side.ids())))
                .distinct()
                .sorted()
                .toArray();
        bodies = setup.store(
                IntStream.of(ids).mapToObj(id -> all.body(id, motions)).toList());
        bodies.moveTo(time, bodies.motions());
        trajectory = new Trajectory(bodies, setup, null);
        body = Arrays.binarySearch(ids, candidate.body());
        sides = ends.stream().map(side -> side.among(ids)).toList();
    }

    Separation separationAt(double offset) {
        double[] motions = trajectory.observe(offset), ends = new double[12];
        sides.get(0).motion(bodies, motions, ends, 0);
        sides.get(1).motion(bodies, motions, ends, 6);
        return Separation.between(ends, 0, ends, 1);
    }

    State stateAt(double offset) {
        return new State(bodies.time() + offset, bodies.list(trajectory.observe(offset)));
    }

    /** Returns the candidate's first body and all others but test particles. */
    List<Body> bodiesAt(double offset) {
        double[] motions = trajectory.observe(offset);
        return IntStream.of(bodies.ids(id -> id == body || !bodies.isTestParticle(id)))
                .mapToObj(id -> bodies.body(id, motions))
                .toList();
    }
}
