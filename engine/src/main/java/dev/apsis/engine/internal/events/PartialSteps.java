package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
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
    private final int other;

    /** Takes ids that the two bodies are added to, and the motions at the start of the step. */
    PartialSteps(Candidate candidate, BodyStore all, int[] acting, double[] motions, Setup setup) {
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
    }

    Separation separationAt(double offset) {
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
}
