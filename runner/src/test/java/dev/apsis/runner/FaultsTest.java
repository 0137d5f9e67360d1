package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Inputs on which two features meet. The right answers are REBOUND's, with IAS15, or SciPy's, unless theory is named. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FaultsTest {
    private static final Path INPUTS = Path.of("src/test/resources/faults");

    @TempDir
    Path scratch;

    private int runs;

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

    private RunOutput run(String name, int exitCode, String... settings) {
        RunOutput run = new RunOutput(scratch.resolve("run" + runs++));
        apsis(Stream.concat(
                                Stream.of("run", INPUTS.resolve(name + ".yaml"), "--out", run.folder()),
                                Stream.of(settings).map(setting -> "--set=" + setting))
                        .toArray())
                .exitedWith(exitCode);
        return run;
    }
}
