package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class OrbitCommandTest {
    private static final String REFERENCE = "../engine/src/test/resources/reference/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(files = REFERENCE + "central-orbits.csv", numLinesToSkip = 1)
    void solvesFormulasAsTheHighPrecisionTableDoes(ArgumentsAccessor row) throws IOException {
        Answer answer =
                Answer.of("orbit", scenario("""
                bodies:
                  - {name: centre, mass: 1, fixed: true}
                  - {name: body, mass: %s, position: [%s, 0], velocity: [%s, %s]}
                potentials: [{type: formula, V: "%s"}]
                """.formatted(row.get(2), row.get(3), row.get(4), row.get(5), row.get(1))));
        List<String> keys = List.of(
                "energy", "angular_momentum", "r_min", "r_max", "radial_period", "apsidal_angle_deg", "deflection_deg");
        for (int i = 0; i < keys.size(); i++) {
            if (row.get(6 + i) == null) {
                assertThat(answer.get(keys.get(i))).isEmpty();
            } else {
                assertThat(answer.number(keys.get(i)) / row.getDouble(6 + i)).isCloseTo(1, within(1e-13));
            }
        }
    }

    @ParameterizedTest
    @CsvFileSource(files = REFERENCE + "kepler-motion.csv", numLinesToSkip = 1)
    void givesTheStateAtAnyTime(ArgumentsAccessor row) throws IOException {
        Path file = scenario("""
                bodies:
                  - {name: centre, mass: 1, charge: 1, fixed: true}
                  - {name: body, mass: 1, charge: 1, position: %s, velocity: %s}
                potentials: [{type: %s}]
                """.formatted(
                row.toList().subList(3, 6), row.toList().subList(6, 9), row.getDouble(1) > 0 ? "kepler" : "coulomb"));
        Answer answer = Answer.of("orbit", file, "--at", row.get(2));
        for (int first : new int[] {9, 12}) {
            Vector3 expected = new Vector3(row.getDouble(first), row.getDouble(first + 1), row.getDouble(first + 2));
            Vector3 found = answer.vector(first == 9 ? "state.position" : "state.velocity");
            assertThat(found.minus(expected).norm() / expected.norm()).isLessThan(row.getDouble(15));
        }
    }

    @Test
    void aSphericalFieldIsCentralToo() throws IOException {
        Answer answer = Answer.of("orbit", scenario("""
                bodies: [{name: star, position: [1, 0], velocity: [0, 0.5]}]
                potentials: [{type: field, V: "r^2 / 2"}]
                """));
        assertThat(answer.get("symmetry")).contains("SU(3)");
        assertThat(answer.get("around")).isEmpty();
        assertThat(answer.number("r_min")).isEqualTo(0.5);
    }

    @Test
    void relativityAdvancesTheApsidesByEinsteinsAngle() throws IOException {
        Answer answer = Answer.of("orbit", scenario("""
                bodies: [{name: star, mass: 3}, {name: planet, mass: 1, orbit: {around: star, a: 2, e: 0.5}}]
                potentials: [{type: kepler}, {type: relativity, source: star, c: 1e4}]
                """));
        assertThat(answer.number("apsidal_angle_deg") - 360)
                .isCloseTo(3 * 360 * 4 / (1e8 * 1.5), withinPercentage(1e-3));
        assertThat(answer.get("closes_after")).isEmpty();
        assertThat(answer.get("conic")).isEmpty();
    }

    @Test
    void explainsWhatItCannotSolveOrLeavesOut() throws IOException {
        assertThat(apsis("orbit", "figure-eight").exitedWith(2).err()).contains("3 bodies", "--body");
        assertThat(apsis("orbit", "kepler", "--body", "moon").exitedWith(2).err())
                .contains("'moon'", "star, planet");
        assertThat(apsis("orbit", "free-fall", "--at", 2).exitedWith(2).err()).contains("collide at t = 1.1107207345");
        assertThat(apsis("orbit", "solar-system", "--body", "Mars")
                        .exitedWith(0)
                        .out())
                .contains("Mars and Sun alone", "the other 7 bodies");
        Path dragged = scenario("""
                bodies: [{name: star, mass: 1}, {name: dust, orbit: {around: star, a: 1}}]
                potentials: [{type: kepler}, {type: drag, rate: 0.1}]
                """);
        assertThat(apsis("orbit", dragged).exitedWith(2).err()).contains("'drag' is not a central force");
        assertThat(apsis("orbit", dragged, "--body", "dust").exitedWith(0).out())
                .contains("leaves out the law 'drag'");
    }

    @Test
    void writesTablesThatLieOnTheOrbit() throws IOException {
        apsis("orbit", "binary-star", "--out", folder).exitedWith(0);
        RunOutput output = new RunOutput(folder);
        for (CSVRecord row : output.rows("orbit.csv")) {
            double angle = Math.toRadians(Double.parseDouble(row.get("theta_deg")));
            assertThat(Double.parseDouble(row.get("r"))).isCloseTo(12.8 / (1 + 0.6 * Math.cos(angle)), within(1e-10));
        }
        assertThat(output.numbers("orbit.csv", "theta_deg"))
                .last()
                .satisfies(angle -> assertThat(angle).isCloseTo(360, within(1e-10)));
        List<Double> potential = output.numbers("effective_potential.csv", "effective_potential");
        assertThat(output.numbers("effective_potential.csv", "r").get(potential.indexOf(Collections.min(potential))))
                .isCloseTo(12.8, within(0.03));
        assertThat(Collections.max(output.numbers("phase_portrait.csv", "r"))).isCloseTo(32, within(0.01));
    }

    @Test
    void replacesOnlyItsOwnFiles() throws IOException {
        apsis("orbit", "escape", "--out", folder).exitedWith(0);
        apsis("orbit", "free-fall", "--out", folder).exitedWith(0);
        Files.delete(folder.resolve("orbit.json"));
        Files.writeString(folder.resolve("orbit.csv"), "mine");
        apsis("orbit", "escape", "--out", folder).exitedWith(2);
        assertThat(folder.resolve("orbit.csv")).hasContent("mine");
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("pair.yaml"), text + "duration: 1\n");
    }
}
