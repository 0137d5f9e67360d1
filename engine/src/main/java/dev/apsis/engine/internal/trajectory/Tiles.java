package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.method.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Splits many test particles into tiles, each with a stepper that repeats the few massive bodies for itself. A tile then stays in
 * one core's cache for many steps, and never waits for another thread.
 */
final class Tiles {
    /** Large enough that repeating the planets costs a few percent, and small enough for the second-level cache. */
    private static final int TESTS_PER_TILE = 1024;

    private static final int MAX_REPEATED_SOURCES = 64;

    private Tiles() {}

    /** Returns the ids in each tile. */
    static List<int[]> split(BodyStore bodies, Setup setup, boolean withTangent) {
        int[] sources = setup.actingBodies(bodies), tests = bodies.ids(bodies::isTestParticle);
        if (tests.length <= TESTS_PER_TILE
                || sources.length > MAX_REPEATED_SOURCES
                || IntStream.of(sources).anyMatch(bodies::isTestParticle)
                || (withTangent && !setup.growthOfEach())
                || setup.integrator().method() == Method.ADAPTIVE
                || setup.usesTree()) {
            return List.of(bodies.ids(id -> true));
        }
        // An even number, so that two threads finish together.
        long count = 2L * ((tests.length - 1) / (2 * TESTS_PER_TILE) + 1);
        return LongStream.range(0, count)
                .mapToObj(tile -> Arrays.stream(
                        tests, (int) (tests.length * tile / count), (int) (tests.length * (tile + 1) / count)))
                .map(share ->
                        IntStream.concat(IntStream.of(sources), share).sorted().toArray())
                .toList();
    }
}
