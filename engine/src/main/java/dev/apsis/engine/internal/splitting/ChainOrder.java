package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Chooses the central body of a Jacobi chain and orders the others by the size of their orbits, not as listed. */
final class ChainOrder {
    /** The central body, or -1 if there are only test particles. */
    final int centre;

    /** The other free, massive bodies, from the inside out. */
    final int[] links;

    private final List<Body> bodies;
    private final TreeMap<Integer, List<Integer>> testsByLevel = new TreeMap<>();

    ChainOrder(List<Body> bodies, List<Force> forces) {
        this.bodies = bodies;
        centre = centre(bodies);
        double[] sizes = bodies.stream()
                .mapToDouble(body -> centre < 0 ? 0 : orbitSize(bodies.get(centre), body, forces))
                .toArray();
        links = IntStream.of(Layout.indices(bodies, body -> !body.fixed() && !body.isTestParticle()))
                .filter(i -> i != centre)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> sizes[i])
                        .thenComparing(i -> bodies.get(i).name()))
                .mapToInt(i -> i)
                .toArray();
        double[] linkSizes = IntStream.of(links).mapToDouble(i -> sizes[i]).toArray();
        for (int test : Layout.indices(bodies, Body::isTestParticle)) {
            int found = Arrays.binarySearch(linkSizes, sizes[test]);
            testsByLevel
                    .computeIfAbsent(found < 0 ? -found - 1 : found + 1, level -> new ArrayList<>())
                    .add(test);
        }
    }

    /** Puts the centre right after the links, as the last mover if its acceleration is needed. */
    Layout layout(boolean inertial) {
        boolean centreMoves = inertial && centre >= 0 && !bodies.get(centre).fixed();
        IntStream central = IntStream.of(centre).filter(i -> i >= 0);
        IntStream others = IntStream.of(Layout.indices(bodies, Body::fixed)).filter(i -> i != centre);
        return new Layout(
                bodies,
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

    /** The heaviest body. A fixed one is preferred if it is charged or the only partner, whatever its mass. */
    private static int centre(List<Body> bodies) {
        int[] free = Layout.indices(bodies, body -> !body.fixed() && !body.isTestParticle());
        int heaviest = strongest(bodies, free), fixed = strongest(bodies, Layout.indices(bodies, Body::fixed));
        if (fixed < 0 || heaviest < 0) {
            return Math.max(fixed, heaviest);
        }
        Body anchor = bodies.get(fixed);
        return free.length == 1
                        || anchor.charge() != 0
                        || anchor.mass() >= bodies.get(heaviest).mass()
                ? fixed
                : heaviest;
    }

    private static int strongest(List<Body> bodies, int[] candidates) {
        Comparator<Body> strength = Comparator.comparingDouble(Body::mass)
                .thenComparingDouble(body -> Math.abs(body.charge()))
                .thenComparing(Body::name);
        return IntStream.of(candidates)
                .boxed()
                .max(Comparator.comparing(bodies::get, strength))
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
