package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.loadBeside;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.State;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Branches, named parts, tables and variables in a scenario's own formulas. */
class LawDefinitionsTest {
    private static final String STAR_BY_TABLE = """
        units: astronomical
        bodies: [{name: star, mass: 1}, {name: b, orbit: {around: star, a: 1}}]
        potentials:
          - type: kepler
          - {type: acceleration, between: [star], tables: {history: data}, variables: {mass: {rate: "slope(history, t)"}}}
        integrator: {type: wisdom-holman, step: 10}
        duration: 1000 yr
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1\n182625 0.9\n365250 0.5\n",
                "time (yr),mass (msun)\r\n0,1\r\n500,0.9\r\n1000,0.5\r\n",
                "# time (yr)  mass (msun)\n0 1\n500 0.9\n1000 0.5\n",
                "t [kyr];m\n1;0,5\n0,5;0,9\n0;1\n",
                ",t,m\n0,0,1\n1,182625,0.9\n2,365250,0.5\n"
            })
    void aStarsMassFollowsATableAndItsPlanetRecedes(String table) {
        State end = end(loadBeside(folder, table, STAR_BY_TABLE));
        assertThat(end.body("star").mass()).isCloseTo(0.5, within(1e-9));
        assertThat(Loading.offset(end, "b", "star").norm()).isCloseTo(2, withinPercentage(0.3));
    }

    @Test
    void aRunThatLeavesATableFailsByItsName() {
        Scenario late = loadBeside(folder, "0 1\n1000 0.9\n", STAR_BY_TABLE);
        assertThatThrownBy(() -> end(late)).hasMessageContaining("the table 'history'");
        Scenario far = loadBeside(folder, "0 1\n2 0.9\n", """
            bodies: [{name: A, mass: 1, position: [1, 0], velocity: [1, 0]}]
            potentials: [{type: field, V: height(x), tables: {height: data}}]
            duration: 5
            """);
        assertThatThrownBy(() -> end(far)).hasMessageContaining("the table 'height'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0 1;1 2;1 3 | rise or fall", "0 1 | only one row", "0 1;1 nan;2 3 | nan", "0 1 2;1 2 3 | 3 cells"
            })
    void aBadTableIsRefused(String rows, String reason) {
        assertThat(refusal(() -> loadBeside(folder, rows.replace(';', '\n'), STAR_BY_TABLE)))
                .hasMessageContaining(reason);
    }

    @Test
    void dragHasTwoRegimes() {
        // The speed falls as 4 / (1 + 4 t) until it is 1, at t = 3/4, and exponentially from then on.
        Scenario scenario = load("""
            bodies: [{name: stone, mass: 1, velocity: [4, 0]}]
            potentials: [{type: acceleration, ax: -rate*vx, let: {rate: "if(v > 1, v, 1)"}}]
            integrator: {type: adaptive}
            duration: 2
            """);
        assertThat(end(scenario).body("stone").velocity().x()).isCloseTo(Math.exp(-1.25), within(1e-11));
    }

    @Test
    void aMoonLibratesAboutItsSynchronousSpin() {
        // On a circle, a small libration has the frequency omega n (Wisdom, Peale and Mignard 1984).
        Scenario scenario = load("""
            bodies: [{name: planet, mass: 1}, {name: moon, orbit: {around: planet, a: 1}}]
            potentials:
              - type: kepler
              - type: acceleration
                source: planet
                variables:
                  angle: {initial: 1e-4, rate: turning}
                  turning: {initial: 1, rate: "-omega^2/(2*r^3) * sin(2*(angle - atan2(y, x)))"}
                parameters: {omega: 0.89}
            measure: {lag: "variable(moon, angle) - t"}
            duration: 20
            """, "integrator.type=adaptive");
        assertThat(scenario.measures().get(0).valueIn(end(scenario)))
                .isCloseTo(1e-4 * Math.cos(0.89 * 20), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "wisdom-holman", "hybrid", "gauss-legendre"})
    void aConditionFindsTheZeroOfAVariable(String method) {
        Scenario scenario = load("""
            bodies: [{name: star, mass: 1}, {name: b, mass: 1e-3, orbit: {around: star, a: 1}}]
            potentials: [{type: kepler}, {type: acceleration, between: [b], variables: {fuel: {initial: 2, rate: -t}}}]
            events: {when: [{name: empty, zero_of: "variable(b, fuel)", action: stop}]}
            duration: 5
            """, "integrator={type: " + method + ", step: 0.07}");
        assertThat(end(scenario).time()).isCloseTo(2, within(1e-9));
    }

    @Test
    void spinAndObliquityAreMeasured() {
        Scenario scenario = load("""
            bodies: [{name: star, mass: 1}, {name: b, mass: 1e-3, radius: 0.01, orbit: {around: star, a: 1}}]
            potentials: [{type: kepler}, {type: tides, k2: {b: 0.3}, inertia: {b: 0.25}, spin: {b: [0, 3, 4]}}]
            measure: {rate: spin(b), tilt: obliquity(b)}
            duration: 1
            """);
        assertThat(scenario.measures().get(0).valueIn(Loading.start(scenario))).isEqualTo(5);
        assertThat(scenario.measures().get(1).valueIn(Loading.start(scenario)))
                .isCloseTo(Math.atan2(3, 4), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "drag, rate: 1, active: [2, 1] | must start before it ends",
                "drag, rate: 1, active: 3 | not a span",
                "drag, rate: 1, factor: x | Unknown name 'x'",
                "drag, rate: 1, let: {a: t} | Nothing uses 'a'",
                "drag, rate: 1, pairs: [[star, planet]] | Only a pair law",
                "kepler, pairs: [[star, plant]] | plant",
                "kepler, pairs: [[star, star]] | two different",
                "kepler, pairs: [[star, planet], [planet, star]] | twice",
                "kepler, method: tree, factor: t | tree",
                "field, V: w, variables: {w: {rate: 1}} | Only an acceleration",
                "field, V: a, let: {a: b, b: x} | In 'a'",
                "field, V: 'if(x, 1, 2)' | one of '<'",
                "acceleration, variables: {radius: {rate: 1}} | property of a body",
                "acceleration, ax: a, parameters: {a: 1}, let: {a: x} | already"
            })
    void badKeysAreRefusedByName(String law, String reason) {
        assertThat(refusal(() -> load(Loading.PAIR + "potentials: [{type: kepler}, {type: " + law + "}]")))
                .hasMessageContaining(reason);
    }
}
