package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every version must resume this folder of format 1. It is held to theory, as a later version may round differently.
 * Before the first release only, {@code -Dapsis.regenerate=true} writes it anew.
 */
class StoredRunTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");
    private static final String SCENARIO = """
            bodies:
              - {name: star, mass: 0.75}
              - {name: planet, mass: 0.25, orbit: {around: star, a: 1, e: 0.5, inclination: 30}}
            frame: barycentric
            integrator: {type: %s, step: 0.02}
            duration: 7.01
            output: {every: 4}
            events: {apsides: true}
            chaos: megno
            """;

    @ParameterizedTest
    @ValueSource(strings = {"kahan-li-8", "wisdom-holman", "gauss-legendre", "adaptive"})
    void aRunOfFormatOneResumes(String integrator, @TempDir Path scratch) throws IOException {
        Path stored = STORED.resolve(integrator);
        if (Boolean.getBoolean("apsis.regenerate")) {
            Path scenario = Files.writeString(scratch.resolve("binary.yaml"), SCENARIO.formatted(integrator));
            apsis("run", scenario, "--out", stored, "--force").exitedWith(0);
            for (String needless : List.of("run.log", "report.html", ".lock")) {
                Files.deleteIfExists(stored.resolve(needless));
            }
        }
        RunOutput output = new RunOutput(Files.createDirectory(scratch.resolve("run")));
        for (Path name : new RunOutput(stored).digests().keySet()) {
            Files.copy(stored.resolve(name), output.folder().resolve(name));
        }

        Terminal terminal = apsis("resume", output.folder(), "--duration", 20).exitedWith(0);

        assertThat(terminal.err()).doesNotContain("damaged", "at t = 0 of");
        assertThat(output.numbers("orbits.csv", "t")).containsExactly(0.0, 4.0, 8.0, 12.0, 16.0, 20.0);
        CSVRecord last = output.rows("orbits.csv").get(5);
        assertThat(Double.parseDouble(last.get("mean_anomaly_deg")))
                .isCloseTo(Math.toDegrees(20 - 6 * Math.PI), within(1e-7));
        assertThat((Double) output.summary("drift.energy.max")).isLessThan(1e-10);
        assertThat((Double) output.summary("drift.lrl.max")).isLessThan(1e-10);
        List<Double> apsides = output.numbers("events.csv", "t").stream()
                .filter(time -> time > 1)
                .toList();
        assertThat(apsides).hasSize(6);
        for (int i = 0; i < apsides.size(); i++) {
            assertThat(apsides.get(i)).isCloseTo((i + 1) * Math.PI, within(1e-8));
        }
    }
}
