package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which two features meet. The right answers are REBOUND's, with IAS15, or SciPy's, unless theory is named. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FaultsTest {
    private static final Path INPUTS = Path.of("src/test/resources/faults");

    @TempDir
    Path scratch;

    private int runs;
    private Terminal terminal;

    @Test
    void theEstimateOfThePrecessionEndsThoughTheBodiesCollide() throws IOException {
        RunOutput run = run("hang-after-end", 0);

        assertThat(run.summary("status")).isEqualTo("completed");
        assertThat(run.column("events.csv", "event")).containsExactly("collision");
        // The bound on the wall time is a last resort, which this must not need.
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("apsis-precession"));
    }

    @Test
    void twoBlocksOfStarsEndOnTwoThreads() throws IOException {
        Path file = INPUTS.resolve("two-threads.yaml");
        RunOutput alone = new RunOutput(scratch.resolve("alone")), shared = new RunOutput(scratch.resolve("shared"));

        apsis("run", file, "--set", "duration=5", "--threads", 1, "--out", alone.folder())
                .exitedWith(0);
        apsis("run", file, "--set", "duration=5", "--threads", 2, "--out", shared.folder())
                .exitedWith(0);

        assertThat(shared.summary("state_sha256")).isEqualTo(alone.summary("state_sha256"));
    }

    @Test
    void ofParticlesThatFailInOneStepTheFirstIsNamedOnAnyThreads() throws IOException {
        // The first to fall is the last of its thread's share, and the second is the first of the next.
        Path file = Files.writeString(scratch.resolve("fall.yaml"), """
                bodies:
                  - {name: star, mass: 1, fixed: true}
                  - {generate: belt, group: ring, around: star, count: 255, a: [2, 3]}
                  - {name: first, position: [1, 0]}
                  - {name: second, position: [-1, 0]}
                integrator: {type: adaptive}
                track: []
                duration: 2
                """);
        for (int threads : new int[] {1, 2, 4}) {
            assertThat(apsis("run", file, "--threads", threads, "--out", scratch.resolve("on" + threads))
                            .exitedWith(1)
                            .err())
                    .contains("'first'")
                    .doesNotContain("'second'");
        }
    }

    @Test
    void aFinishedRunThatLostItsReportGetsOneFromResume() throws IOException {
        RunOutput run = run("two-threads", 0, "duration=0.01");
        Map<Path, String> whole = run.digests();
        Files.delete(run.folder().resolve("report.html"));

        assertThat(apsis("resume", run.folder()).exitedWith(0).out()).contains("missing report was written");

        assertThat(run.digests()).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ruined-cluster", "cluster-in-galaxy"})
    void unsoftenedStarsGetNoFixedStepByDefault(String cluster) throws IOException {
        RunOutput run = run(cluster, 0, "duration=0.05");

        assertThat(run.summary("integrator.type")).isEqualTo("block-steps");
        assertThat((Double) run.summary("drift.energy.max")).isLessThan(1e-7);
    }

    @Test
    void aTreeOfUnsoftenedStarsKeepsLeapfrogWithAWarning() throws IOException {
        RunOutput run = run("ruined-cluster", 0, "duration=0", "potentials=[{type: kepler, method: tree}]");

        assertThat(run.summary("integrator.type")).isEqualTo("leapfrog");
        assertThat(warnings(run, "scenario")).singleElement().asString().contains("softening");
    }

    @Test
    void aRuinedClusterIsNotResolved() throws IOException {
        RunOutput run = run("ruined-cluster", 3, "integrator={type: leapfrog, step: 0.01}");

        assertThat((Double) run.summary("drift.energy.max")).isGreaterThan(0.03);
        assertThat(warnings(run, "energy")).hasSize(1);
        assertThat(warnings(run, "scenario")).singleElement().asString().contains("No fixed step");
        assertThat(run.summary().list("unchecked", String.class)).anyMatch(gap -> gap.contains("cluster"));
        assertThat(terminal.out()).contains("NOT RESOLVED", "Unchecked: In a cluster");
        assertThat(run.folder().resolve("report.html")).content().contains("In a cluster, single orbits");
    }

    @Test
    void aGalaxyDoesNotHideTheErrorOfACluster() throws IOException {
        RunOutput run = run("cluster-in-galaxy", 0, "integrator={type: leapfrog, step: 0.1}");

        assertThat((Double) run.summary("drift.energy.max")).isLessThan(1e-5);
        assertThat(run.summary("resolved")).isEqualTo(false);
        assertThat(warnings(run, "energy")).hasSize(1);
    }

    @Test
    void anOrbitThatAGrowingStarShrinksIsFollowed() throws IOException {
        RunOutput run = run("mass-growth", 0);

        assertThat(run.last("b", "a")).isCloseTo(0.100266, within(2e-6));
        assertThat(run.last("b", "e")).isCloseTo(0.100377, within(1e-4));
        assertThat(run("mass-growth", 3, "integrator={type: wisdom-holman, step: 0.2}")
                        .summary("resolved"))
                .isEqualTo(false);
    }

    @Test
    void hybridDoesNotVouchForASungrazer() throws IOException {
        assertThat(run("hybrid-sungrazer", 0).last("c0", "a")).isCloseTo(3.94455, withinPercentage(0.01));
        assertThat(warnings(
                        run("hybrid-sungrazer", 3, "integrator={type: hybrid, step: 0.2}", "track=[]"), "periapsis"))
                .anyMatch(message -> message.contains("'c0' around 'S'"));
    }

    @Test
    void aPassOfTwoLightBodiesIsFollowed() throws IOException {
        RunOutput run = run("light-pair", 0, "track=[{body: x, around: S}]");

        assertThat(run.last("x", "a")).isCloseTo(0.999293, within(1e-4));
        assertThat(run.last("x", "e")).isCloseTo(0.00127, within(1e-4));
    }

    @Test
    void theTruncationOfALawIsNoNumericalError() throws IOException {
        RunOutput run = run("truncated-energy", 0);

        assertThat(run.summary("resolved")).isEqualTo(true);
        assertThat(run.summary("drift.energy.truncation.law")).isEqualTo("post-newtonian");
        assertThat((Double) run.summary("drift.energy.max") / (Double) run.summary("drift.energy.truncation.expected"))
                .isBetween(0.25, 4.0);
        assertThat(terminal.out()).containsPattern("energy .* truncation of the law 'post-newtonian', expected near");
    }

    @Test
    void aStepThatIsTooLongIsNotPutDownToTheTruncation() throws IOException {
        RunOutput run = run("truncated-energy", 0, "integrator={type: runge-kutta-4, step: 0.5 s}");

        assertThat(run.summary("drift.energy.truncation")).isNull();
        assertThat(warnings(run, "energy")).hasSize(1);
    }

    @Test
    void roundOffFarFromTheOriginIsNotCalledPhysical() throws IOException {
        assertThat(warnings(run("far-binary", 0), "precession"))
                .singleElement()
                .asString()
                .contains("round-off", "Move the origin");
        assertThat(terminal.out()).containsPattern("B around A .* mostly numerical");
    }

    /** By theory the mutual Hill radius around the host is 0.029, and the planets come within 0.98 to 1.02, which is about 34 of those. */
    @Test
    void aHillRadiusIsTakenAroundTheCommonPrimary() throws IOException {
        assertThat(run("hill-primary", 0, "events.encounters.hill_radii=32").rows("events.csv"))
                .isEmpty();
        assertThat(run("hill-primary", 0, "events.encounters.hill_radii=37").rows("events.csv"))
                .singleElement()
                .satisfies(event -> assertThat(List.of(event.get("body"), event.get("other")))
                        .containsOnly("b", "c"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[A, B]", "stars"})
    void aPlanetOfABinaryMigratesToTheTrap(String source) throws IOException {
        RunOutput run = run("binary-migration", 0, "groups={stars: [A, B]}", "potentials.migration.source=" + source);
        List<Double> axes = run.numbers("measures.csv", "a_b");

        assertThat(axes.get(axes.size() - 1)).isCloseTo(1.5, within(0.02));
        assertThat((Double) run.summary("drift.momentum.max")).isLessThan(1e-13);
        assertThat(run.summary().list("warnings", JsonObject.class)).isEmpty();
    }

    @Test
    void aLawThatIsMeasuredFromOneStarOfABinaryIsDoubted() throws IOException {
        assertThat(warnings(run("binary-migration", 0, "duration=1"), "scenario"))
                .singleElement()
                .asString()
                .contains("source: [A, B]");
    }

    @Test
    void aCirculatingAngleHasARateAndNoFalseSlowTerm() throws IOException {
        JsonObject answer = Answer.of("frequencies", run("circulating", 0).folder(), "--of", "angle", "--count", 1)
                .json();

        assertThat(answer.require("rate", Double.class)).isCloseTo(2.97e-4, withinPercentage(1));
        // The forced eccentricity makes the angle speed up and slow down once in each turn.
        assertThat(answer.list("terms", JsonObject.class).get(0).require("frequency", Double.class))
                .isCloseTo(2.97e-4, withinPercentage(1));
        assertThat(answer.list("warnings", String.class)).noneMatch(warning -> warning.contains("too short"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "wisdom-holman", "hybrid"})
    void smallBodiesMoveBesideAFieldAndTestParticles(String method) throws IOException {
        RunOutput run = run("small-and-field", 0, "integrator.type=" + method);

        assertThat(run.last("Ceres", "a")).isCloseTo(2.77, within(0.01));
        // By theory, Poynting-Robertson drag lowers the square of the axis by 4 beta G M t / c.
        assertThat(run.last("grain", "a"))
                .isCloseTo(Math.sqrt(1 - 4 * 0.1 * 2.9591e-4 * 3652.5 / 173.14), within(5e-5));
    }

    @Test
    void smallBodiesLeaveAsTestParticlesDo() throws IOException {
        Path file = Path.of("../benchmarks/scenarios/small-removals.yaml");
        RunOutput small = run(file, 0, "bodies.2.count=100", "bodies.2.mass=1e-12"),
                tests = run(file, 0, "bodies.2.count=100", "bodies.2.mass=0", "bodies.2.small=false");

        assertThat(small.column("events.csv", "body"))
                .hasSizeGreaterThan(30)
                .containsExactlyInAnyOrderElementsOf(tests.column("events.csv", "body"));
        assertThat(small.column("final.csv", "name")).isEqualTo(tests.column("final.csv", "name"));
        assertThat((Double) small.summary("drift.energy.max")).isLessThan(1e-5);
    }

    private static List<String> warnings(RunOutput run, String kind) throws IOException {
        return run.summary().list("warnings", JsonObject.class).stream()
                .filter(warning ->
                        warning.get("kind", String.class).orElseThrow().equals(kind))
                .map(warning -> warning.get("message", String.class).orElseThrow())
                .toList();
    }

    private RunOutput run(String name, int exitCode, String... settings) {
        return run(INPUTS.resolve(name + ".yaml"), exitCode, settings);
    }

    private RunOutput run(Path file, int exitCode, String... settings) {
        RunOutput run = new RunOutput(scratch.resolve("run" + runs++));
        terminal = apsis(Stream.concat(
                                Stream.of("run", file, "--out", run.folder()),
                                Stream.of(settings).map(setting -> "--set=" + setting))
                        .toArray())
                .exitedWith(exitCode);
        return run;
    }
}
