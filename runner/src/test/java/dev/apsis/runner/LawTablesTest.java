package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables of a formula travel with a run folder and a sweep, and the checker takes them. */
class LawTablesTest {
    @TempDir
    Path folder;

    private Path table;
    private Path scenario;

    @BeforeEach
    void write() throws IOException {
        table = Files.writeString(folder.resolve("push.txt"), "-1 -2\n10 20\n");
        scenario = Files.writeString(folder.resolve("pushed.yaml"), """
            bodies: [{name: a, mass: 1}]
            potentials: [{type: acceleration, ax: k, parameters: {k: 1}, factor: push(t), tables: {push: push.txt}, active: [0, 3]}]
            integrator: {type: gauss-legendre, step: 0.4}
            measure: {pace: vx(a)}
            output: {every: 1}
            sweep: {vary: {potentials.0.active.1: [1.5, 2.5, 5], potentials.0.parameters.k: [1, 2]}}
            duration: 2
            """);
    }

    @Test
    void aRunGoesOnWithoutTheOriginalFile() throws IOException {
        apsis("run", scenario, "--out", folder.resolve("run")).exitedWith(0);
        Files.delete(table);
        apsis("resume", folder.resolve("run"), "--duration", "20").exitedWith(0);
        assertThat(new RunOutput(folder.resolve("run"))
                        .numbers("final.csv", "vx")
                        .get(0))
                .isCloseTo(9, within(1e-12));
    }

    @Test
    void eachMemberOfASweepHasItsOwnSwitch() throws IOException {
        apsis("sweep", scenario, "--out", folder.resolve("sweep"), "--set", "duration=4")
                .exitedWith(0);
        assertThat(new RunOutput(folder.resolve("sweep")).numbers("members.csv", "pace_final"))
                .usingComparatorForType((a, b) -> Math.abs(a - b) < 1e-12 ? 0 : 1, Double.class)
                .containsExactly(2.25, 4.5, 6.25, 12.5, 16.0, 32.0);
    }

    @Test
    void theCheckerTakesDefinitions() {
        assertThat(apsis(
                                "check-potential",
                                "acceleration",
                                "--set",
                                "ax=-w*s",
                                "--set",
                                "let.s=vx*push(r)",
                                "--set",
                                "tables.push=" + table,
                                "--set",
                                "variables.w.rate=y",
                                "--set",
                                "variables.w.initial=0.1")
                        .exitedWith(0)
                        .out())
                .contains("with 'active'", "with a 'factor'");
    }
}
