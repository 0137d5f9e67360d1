package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.hierarchy.OrbitTree;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.orbit.Hierarchy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds what two bodies both orbit, in the {@link Hierarchy} that the bodies of a store had at its time. */
final class CommonPrimaries {
    private static final int[] NONE = {};

    /** By id: the bodies whose barycentre it orbits, the heaviest first. */
    private final int[][] primaries;

    /** Takes a store with at least one body. */
    CommonPrimaries(BodyStore bodies, List<Force> forces) {
        primaries = new int[bodies.size()][];
        Arrays.fill(primaries, NONE);
        Map<String, Integer> ids = new HashMap<>();
        IntStream.of(bodies.ids(bodies::isFull)).forEach(id -> ids.put(bodies.name(id), id));
        Hierarchy hierarchy = Hierarchy.of(bodies.list(), forces);
        for (int id : bodies.ids(any -> true)) {
            List<Body> inner = hierarchy.primariesOf(bodies.body(id));
            // The barycentre of a binary also holds the planets inside this orbit, which are not its primaries.
            primaries[id] = inner.stream()
                    .filter(body -> body.fixed()
                            || body.mass() > OrbitTree.HEAVY * inner.get(0).mass())
                    .mapToInt(body -> ids.getOrDefault(body.name(), -1))
                    .filter(primary -> primary >= 0)
                    .toArray();
        }
    }

    /** Returns whether every other body orbits this one alone. */
    boolean allOrbit(int star) {
        return IntStream.range(0, primaries.length)
                .allMatch(id -> primaries[id].length == 0 || (primaries[id].length == 1 && primaries[id][0] == star));
    }

    /** Returns the primaries of a body, then those of the heaviest of these, and so on up to the centre. */
    List<int[]> levelsOf(int id) {
        List<int[]> levels = new ArrayList<>();
        for (int[] level = primaries[id];
                level.length > 0 && levels.size() < primaries.length;
                level = primaries[level[0]]) {
            levels.add(level);
        }
        return levels;
    }

    /** Returns the bodies that two both orbit, and none if one of the two orbits the other. */
    int[] of(int one, int another) {
        List<int[]> first = levelsOf(one), second = levelsOf(another);
        if (holds(first, another) || holds(second, one)) {
            return NONE;
        }
        for (int[] level : first) {
            for (int[] other : second) {
                if (level[0] == other[0]) {
                    return level.length < other.length ? level : other;
                }
            }
        }
        return NONE;
    }

    private static boolean holds(List<int[]> levels, int id) {
        return levels.stream().flatMapToInt(IntStream::of).anyMatch(member -> member == id);
    }
}
