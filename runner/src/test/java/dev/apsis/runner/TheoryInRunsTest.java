package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TheoryInRunsTest {
    private static final String ADVANCE = "theory.apsidal_advance_deg.";

    @TempDir
    Path folder;

    @Test
    void leapfrogsOwnPrecessionIsFound() throws IOException {
        Answer summary = run("""
                bodies: [{name: star, mass: 1}, {name: planet, orbit: {around: star, period: 1, e: 0.5}}]
                integrator: {type: leapfrog, step: 0.001}
                duration: 50
                output: {every: 0.37}
                """);
        assertThat(summary.number(ADVANCE + "predicted")).isZero();
        assertThat(Math.toRadians(summary.number(ADVANCE + "integrator"))).isCloseTo(-1.56e-4, within(1e-6));
    }

    @Test
    void theLawsPrecessionIsNotBlamedOnTheIntegrator() throws IOException {
        // With V = -1/r + c/r^2 the apsidal angle is 360 h / sqrt(h^2 + 2c), here 240 degrees.
        Answer summary = run("""
                bodies: [{name: star, mass: 1, fixed: true}, {name: planet, mass: 1, position: [2, 0], velocity: [-0.2, 0.5]}]
                potentials: [{type: kepler}, {type: power-law, k: 0.625, n: -2}]
                integrator: {type: kahan-li-8, step: 0.05}
                duration: -300
                output: {every: 7}
                """);
        assertThat(summary.number(ADVANCE + "measured")).isCloseTo(-120, within(1e-10));
        assertThat(summary.number(ADVANCE + "integrator")).isCloseTo(0, within(1e-10));
        assertThat(summary.number("theory.position_error.max")).isLessThan(1e-11);
    }

    @Test
    void aBounceEndsTheComparison() throws IOException {
        Answer summary = run("""
                bodies: [{name: star, mass: 1, radius: 0.5}, {name: ball, position: [1, 0], velocity: [0, 0.2]}]
                events: {collisions: bounce}
                integrator: {type: adaptive}
                duration: 3
                output: {every: 0.1}
                """);
        assertThat(summary.number("events.collision")).isPositive();
        assertThat(summary.number("theory.position_error.max")).isLessThan(1e-12);
    }

    @Test
    void aResumedRunGivesTheSameComparison() throws IOException {
        apsis("run", "kepler", "--out", folder.resolve("whole")).exitedWith(0);
        apsis("run", "kepler", "--out", folder.resolve("parts"), "--set", "duration=20.05")
                .exitedWith(0);
        assertThat(apsis("resume", folder.resolve("parts"), "--duration", 60).out())
                .contains("from the integrator");
        assertThat(new RunOutput(folder.resolve("parts")).summary("theory"))
                .hasToString(
                        new RunOutput(folder.resolve("whole")).summary("theory").toString());
    }

    private Answer run(String scenario) throws IOException {
        apsis("run", Files.writeString(folder.resolve("pair.yaml"), scenario), "--out", folder.resolve("run"))
                .exitedWith(0);
        return new Answer(new RunOutput(folder.resolve("run")).summary());
    }
}
