package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.loadBeside;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.State;
import dev.apsis.potentials.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PerBodyValuesTest {

    private static final String GROUPS = """
        bodies:
          - {name: lone, position: [0, 1], velocity: [1, 0]}
          - group: all
            bodies:
              - {name: a, position: [0, 2], velocity: [1, 0]}
              - group: some
                bodies:
                  - {name: b, position: [0, 3], velocity: [1, 0]}
                  - {name: c, position: [0, 4], velocity: [1, 0]}
        integrator: {type: gauss-legendre, step: 0.1}
        duration: 1
        potentials: [{type: acceleration, ax: -vx/stop, parameters: {stop: {c: 4, some: 2, all: 1}}}]
        """;

    private static final String TABLE =
            "units: si\nbodies: [{file: data}]\nintegrator: {type: gauss-legendre, step: 6}\nduration: 60\npotentials: [{type: drag, rate: {from_column: Rate}}]";

    @TempDir
    Path folder;

    private static void assertSlowed(State state, String body, double exponent) {
        assertThat(state.body(body).velocity().x()).as(body).isCloseTo(Math.exp(-exponent), within(1e-13));
    }

    @Test
    void theMostSpecificNameGivesABodyItsValue() {
        State end = end(load(GROUPS));

        Map.of("lone", 0.0, "a", 1.0, "b", 0.5, "c", 0.25)
                .forEach((body, exponent) -> assertSlowed(end, body, exponent));
    }

    @Test
    void aSweepVariesTheValueOfOneName() {
        Sweep sweep = load(GROUPS
                        + "sweep: {vary: {potentials.acceleration.parameters.stop.some: {from: 5, to: 10, count: 2}}}")
                .sweep()
                .orElseThrow();

        assertSlowed(end(sweep.member(1)), "b", 0.1);
        assertSlowed(end(sweep.member(1)), "c", 0.25);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 150})
    void aColumnHasUnitsAndSurvivesInTheResolvedScenario(int rows) throws IOException {
        String table = "name,mass,x,y,vx,vy,rate (1/min)\nfree,0,0,-1,1,0,\n"
                + IntStream.range(1, rows)
                        .mapToObj(i -> "g" + i + ",0,0," + i + ",1,0," + i / 100.0 + "\n")
                        .collect(Collectors.joining());
        Scenario scenario = loadBeside(folder, table, TABLE);
        Scenario stored = ScenarioSource.ofFile(scenario.resolved()
                        .writeTo(Files.createDirectory(folder.resolve("run")))
                        .get(0))
                .load(Catalogue.bundled());

        assertSlowed(end(scenario), "g2", 0.02);
        assertSlowed(end(scenario), "free", 0);
        assertThat(end(stored)).isEqualTo(end(scenario));
        assertThat(Stream.concat(scenario.warnings().stream(), stored.warnings().stream()))
                .isEmpty();
    }

    @Test
    void aColumnThatNoFileHasIsRefused() {
        assertThat(refusal(() -> loadBeside(folder, "name,mass,x,y,vx,vy\na,0,0,0,1,0\n", TABLE)))
                .hasMessageContaining("No body file has a column 'Rate'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{type: drag, rate: {lonf: 1}} | Did you mean 'lone'",
                "{type: drag, rate: {}} | names no body",
                "{type: drag, rate: {a: -1}} | 'rate' must be 0 or more",
                "{type: drag, rate: {from_column: x, a: 1}} | must stand alone",
                "{type: migration, source: a} | Give at least one of 'tau_a'",
                "{type: migration, source: a, tau_a: {a: 1}} | is the law's source",
                "{type: migration, source: a, tau_a: 0} | other than 0",
                "{type: tides, k2: {a: 1}} | no radius or no mass",
                "{type: mass-loss, tau: {a: 1}} | has no mass",
                "{type: non-gravitational, source: a, a1: 1} | These units have no au",
                "{type: acceleration, ax: x, ay: w} | ay",
                "{type: acceleration} | There is no acceleration"
            })
    void aSlipIsRefusedByName(String law, String words) {
        assertThat(refusal(() -> load(GROUPS, "potentials=[" + law + "]"))).hasMessageContaining(words);
    }

    @Test
    void settingOneBodyDoesNotDropTheValueOfAllOthers() {
        assertThat(refusal(() -> load(GROUPS, "potentials=[{type: drag, rate: 1}]", "potentials.drag.rate.a=2")))
                .hasMessageContaining("not given by name");
    }
}
