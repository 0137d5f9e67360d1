package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the central body of a Jacobi chain and orders the others by the size of their orbits, not as listed. */
final class ChainOrder {
    /** The id of the central body, or -1 if there are only test particles. */
    final int centre;

    /** The other free, massive bodies, from the inside out. */
    final int[] links;

    private final BodyStore bodies;
    private final int[] ids;
    private final int[] fixed;
    private final TreeMap<Integer, List<Integer>> testsByLevel = new TreeMap<>();

    ChainOrder(BodyStore bodies, int[] ids, List<Force> forces) {
        this.bodies = bodies;
        this.ids = ids;
        fixed = IntStream.of(ids).filter(bodies::isFixed).toArray();
        int[] free = IntStream.of(ids)
                .filter(id -> !bodies.isFixed(id) && !bodies.isTestParticle(id))
                .toArray();
        centre = centre(free);
        IntToDoubleFunction size = id -> centre < 0 ? 0 : orbitSize(bodies.body(centre), bodies.body(id), forces);
        links = IntStream.of(free)
                .filter(id -> id != centre)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(size::applyAsDouble).thenComparing(bodies::name))
                .mapToInt(id -> id)
                .toArray();
        double[] linkSizes = IntStream.of(links).mapToDouble(size).toArray();
        IntStream.of(ids).filter(bodies::isTestParticle).forEach(test -> {
            int found = Arrays.binarySearch(linkSizes, size.applyAsDouble(test));
            testsByLevel
                    .computeIfAbsent(found < 0 ? -found - 1 : found + 1, level -> new ArrayList<>())
                    .add(test);
        });
    }

    /** Puts the centre right after the links, as the last mover if its acceleration is needed. */
    Layout layout(boolean inertial) {
        boolean centreMoves = inertial && centre >= 0 && !bodies.isFixed(centre);
        IntStream central = IntStream.of(centre).filter(i -> i >= 0);
        IntStream others = IntStream.of(fixed).filter(i -> i != centre);
        return new Layout(
                bodies,
                ids,
                centreMoves ? IntStream.concat(IntStream.of(links), central).toArray() : links,
                (centreMoves ? others : IntStream.concat(central, others)).toArray(),
                testsByLevel.values().stream()
                        .map(group -> group.stream().mapToInt(i -> i).toArray())
                        .toList());
    }

    int[] rangeLevels() {
        return IntStream.concat(IntStream.of(0), testsByLevel.keySet().stream().mapToInt(i -> i))
                .toArray();
    }

    /** The heaviest full body. A fixed one is preferred if it is charged or the only partner, whatever its mass. */
    private int centre(int[] free) {
        int heaviest = strongest(free), held = strongest(fixed);
        if (held < 0 || heaviest < 0) {
            return Math.max(held, heaviest);
        }
        return free.length == 1 || bodies.body(held).charge() != 0 || bodies.mass(held) >= bodies.mass(heaviest)
                ? held
                : heaviest;
    }

    private int strongest(int[] candidates) {
        Comparator<Body> strength = Comparator.comparing((Body body) -> !body.small())
                .thenComparingDouble(Body::mass)
                .thenComparingDouble(body -> Math.abs(body.charge()))
                .thenComparing(Body::name);
        return IntStream.of(candidates)
                .boxed()
                .max(Comparator.comparing(bodies::body, strength))
                .orElse(-1);
    }

    /** The semi-major axis of a bound orbit, and otherwise the distance. */
    private static double orbitSize(Body centre, Body body, List<Force> forces) {
        double distance = body.position().minus(centre.position()).norm();
        Vector3 velocity = body.velocity().minus(centre.velocity());
        double k = Force.keplerConstant(forces, centre, body);
        double beta = 2 * k / distance - velocity.dot(velocity);
        return beta > 0 ? k / beta : distance;
    }
}
