package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each path that uses threads again and again on more threads than there are cores. It must end, with the bits of one thread. */
@Tag("system")
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadSoakTest {
    private static final int REPEATS = Integer.getInteger("apsis.soak", 2);
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final String COMMON = "track: []\noutput: {every: 1, states: false}\n";

    private static final String PLANET = """
            bodies:
              - {name: star, mass: 1, radius: 0.01}
              - {name: giant, mass: 1e-3, radius: 0.005, orbit: {around: star, a: 1}}
            """;

    @TempDir
    Path scratch;

    static Stream<Arguments> paths() {
        return Stream.of(
                path(
                        "two blocks of gravity",
                        stars(300, "{type: kepler, softening: 0.05}", "leapfrog, step: 0.002", 20)),
                path(
                        "five blocks of gravity",
                        stars(1100, "{type: kepler, softening: 0.05}", "leapfrog, step: 0.002", 2)),
                path(
                        "blocks of a formula",
                        stars(600, "{type: formula, V: \"-G*m1*m2/sqrt(r^2 + 0.01)\"}", "leapfrog, step: 0.002", 2)),
                path("blocks under collocation", stars(300, "{type: kepler, softening: 0.05}", "adaptive", 0.5)),
                path(
                        "a tree",
                        stars(2000, "{type: kepler, softening: 0.05, method: tree}", "leapfrog, step: 0.005", 1)),
                path("test particles among many bodies", """
                        bodies:
                          - {name: star, mass: 1}
                          - {generate: belt, group: heavy, around: star, count: 100, a: [1, 2], mass: 1e-9}
                          - {generate: belt, group: light, around: star, count: 1500, a: [3, 4]}
                        integrator: {type: wisdom-holman, step: 0.05}
                        duration: 30
                        """),
                path("small bodies", belt("mass: 1e-7, small: true", 3000, "hybrid, step: 0.1", 20)),
                path("tiles", belt("mass: 0", 5000, "wisdom-holman, step: 0.1", 100)),
                path(
                        "tiles with events",
                        belt("mass: 0", 5000, "hybrid, step: 0.1", 10)
                                + "events: {collisions: merge, escape: {distance: 3.5}}\n"),
                path("the clocks of test particles", belt("mass: 0", 1200, "adaptive", 10)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("paths")
    void aRunEndsWithTheBitsOfOneThread(String name, String scenario) throws IOException {
        soak("run", scenario, "final.csv", "diagnostics.csv", "events.csv");
    }

    @Test
    void aSweepEndsWithTheRowsOfOneThread() throws IOException {
        String planets = PLANET + "integrator: {type: wisdom-holman, step: 0.1}\nduration: 200\n";
        soak(
                "sweep",
                planets + "sweep: {vary: {bodies.giant.orbit.e: {from: 0, to: 0.5, count: 300}}}\n",
                "members.csv");
    }

    @Test
    void membersWithThreadsOfTheirOwnEndWithTheRowsOfOneThread() throws IOException {
        soak(
                "sweep",
                stars(300, "{type: kepler, softening: 0.05}", "leapfrog, step: 0.002", 2)
                        + "sweep: {vary: {integrator.step: [0.002, 0.001]}}\n",
                "members.csv");
    }

    private void soak(String verb, String scenario, String... tables) throws IOException {
        Path file = Files.writeString(scratch.resolve("soak.yaml"), COMMON + scenario);
        Path alone = scratch.resolve("alone"), shared = scratch.resolve("shared");
        apsis(verb, file, "--threads", 1, "--out", alone).exitedWith(0);
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            for (int threads : new int[] {2, CORES + 1, 4 * CORES}) {
                apsis(verb, file, "--threads", threads, "--out", shared, "--force")
                        .exitedWith(0);
                for (String table : tables) {
                    assertThat(shared.resolve(table)).hasSameBinaryContentAs(alone.resolve(table));
                }
            }
        }
    }

    private static Arguments path(String name, String scenario) {
        return Arguments.of(name, scenario);
    }

    private static String stars(int count, String law, String integrator, double duration) {
        return "bodies: [{generate: plummer, count: " + count + "}]\npotentials: [" + law + "]\n"
                + stepping(integrator, duration);
    }

    private static String belt(String kind, int count, String integrator, double duration) {
        return PLANET + "  - {generate: belt, around: star, count: " + count + ", a: [1.2, 3], e: [0, 0.3], " + kind
                + "}\n" + stepping(integrator, duration);
    }

    private static String stepping(String integrator, double duration) {
        return "integrator: {type: " + integrator + "}\nduration: " + duration + "\n";
    }
}
