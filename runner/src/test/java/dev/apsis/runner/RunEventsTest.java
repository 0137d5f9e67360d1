package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunEventsTest {
    @Test
    void theLogSaysWhichLawAMergerEnds(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(folder.resolve("fall.yaml"), """
        bodies:
          - {name: planet, mass: 1, radius: 0.5}
          - {name: moon, mass: 0.01, position: [1, 0]}
        potentials: [{type: kepler}, {type: drag, rate: 0.1, between: [moon]}]
        events: {collisions: merge}
        duration: 2
        """);

        apsis("run", scenario, "--out", folder.resolve("out")).exitedWith(0);

        assertThat(folder.resolve("out/run.log"))
                .content()
                .containsOnlyOnce("'moon' merged into a body that does not inherit its part in the law 'drag'")
                .doesNotContain("law 'kepler'");
    }

    @Test
    void aFieldOfATestParticleMovesOtherParticlesOrIsRefused(@TempDir Path folder) throws IOException {
        String bodies = """
        bodies:
          - {name: star, mass: 1}
          - {name: lamp, orbit: {around: star, a: 1}}
          - {name: moth, orbit: {around: star, a: 2}}
        duration: 2
        potentials:
          - {type: kepler}
        """;
        Path all =
                Files.writeString(folder.resolve("all.yaml"), bodies + "  - {type: field, V: 0.01*r^2, source: lamp}");
        Path moth = Files.writeString(
                folder.resolve("moth.yaml"), bodies + "  - {type: field, V: 0.01*r^2, source: lamp, between: [moth]}");

        assertThat(apsis("run", all, "--out", folder.resolve("all"))
                        .exitedWith(2)
                        .err())
                .contains("massless source 'lamp'", "between");
        apsis("run", moth, "--out", folder.resolve("moth")).exitedWith(0);
        assertThat(new RunOutput(folder.resolve("moth")).summary("drift.energy.conserved"))
                .isEqualTo(false);
    }

    private static final String NEAR_MISS = """
            bodies:
              - {name: target, mass: 2, radius: 0.005}
              - {name: bullet, mass: 1, radius: 0.005, position: [-5, 0.005], velocity: [10, 0]}
            potentials: [{type: harmonic, k: 0}]
            integrator: {type: leapfrog, step: 1}
            events: {collisions: stop}
            duration: 3
            output: {every: 0.2}
            """;

    @TempDir
    Path scratch;

    @Test
    void aStoppingEventEndsTheTablesAtItsTime() throws IOException {
        RunOutput output = run(NEAR_MISS);

        CSVRecord event = output.rows("events.csv").get(0);
        double contact = Double.parseDouble(event.get("t"));
        assertThat(contact).isCloseTo((5 - Math.sqrt(0.01 * 0.01 - 0.005 * 0.005)) / 10, within(1e-12));
        assertThat(event.toList().subList(1, 4)).containsExactly("collision", "bullet", "target");
        assertThat(output.numbers("diagnostics.csv", "t")).containsExactly(0.0, 0.2, 0.4, contact);
        assertThat(output.summary("status")).isEqualTo("stopped");
        assertThat(output.summary("time")).isEqualTo(contact);
        assertThat(apsis("resume", output.folder(), "--duration", 9).out()).contains("cannot be extended");
    }

    @Test
    void whatAMergerTakesIsBookedApartFromDrift() throws IOException {
        RunOutput output = run(NEAR_MISS.replace("stop", "merge"));

        double kineticEnergyOfApproach = (2.0 / 3) * 10 * 10 / 2;
        assertThat((Double) output.summary("booked.energy")).isCloseTo(kineticEnergyOfApproach, within(1e-12));
        assertThat((Double) output.summary("drift.energy.max")).isLessThan(1e-14);
        assertThat((Double) output.summary("drift.angular_momentum.max")).isLessThan(1e-12);
        assertThat(output.summary("bodies")).isEqualTo(1);
        assertThat(output.summary("events.collision")).isEqualTo(1);
        assertThat(output.numbers("orbits.csv", "t")).containsExactly(0.0, 0.2, 0.4);
    }

    @Test
    void anEscapedParticleLeavesNoDriftAroundAMovingStar() throws IOException {
        RunOutput output = run("""
                bodies:
                  - {name: star, mass: 1, velocity: [0.3, 0.1]}
                  - {name: gone, orbit: {around: star, q: 1, e: 3}}
                  - {name: kept, orbit: {around: star, a: 1, e: 0.1}}
                events: {escape: {distance: 5, action: remove}}
                integrator: {type: kahan-li-8, step: 0.02}
                duration: 10
                output: {every: 1}
                """);

        assertThat(output.column("final.csv", "name")).containsExactly("star", "kept");
        assertThat(output.column("orbits.csv", "body")).endsWith("kept", "kept");
        assertThat((Double) output.summary("drift.energy.max")).isLessThan(1e-12);
    }

    @Test
    void megnoIsAColumnAndTheLyapunovExponentIsInTheSummary() throws IOException {
        RunOutput output = run("""
                bodies: [{name: ball, mass: 1, position: [1e-9, 0]}]
                potentials: [{type: field, V: "-x^2/2"}]
                integrator: {type: blanes-moan-4, step: 0.01}
                chaos: megno
                duration: 100
                output: {every: 50}
                """);

        assertThat(output.header("diagnostics.csv")).endsWith("lrl_drift,megno");
        assertThat(output.column("diagnostics.csv", "megno").get(0)).isEmpty();
        assertThat((Double) output.summary("megno")).isCloseTo(100 / 2.0, withinPercentage(5));
        assertThat((Double) output.summary("lyapunov_exponent")).isCloseTo(1, within(0.02));
    }

    private RunOutput run(String scenario) throws IOException {
        RunOutput output = new RunOutput(scratch.resolve("run"));
        apsis("run", Files.writeString(scratch.resolve("input.yaml"), scenario), "--out", output.folder())
                .exitedWith(0);
        return output;
    }
}
