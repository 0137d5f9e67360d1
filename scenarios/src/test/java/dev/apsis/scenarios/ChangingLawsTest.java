package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.bundled;
import static dev.apsis.scenarios.Loading.elements;
import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.simulation;
import static dev.apsis.scenarios.Loading.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.method.Method;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds laws that start, fade, fluctuate or radiate to theory. */
class ChangingLawsTest {
    private static final String PLANET = """
        bodies:
          - {name: star, mass: 1}
          - {name: b, mass: 1e-3, orbit: {around: star, a: 1, e: 0.1}}
          - {name: c, mass: 1e-3, orbit: {around: star, a: 2, inclination: 5}}
        """;

    private static final String SWITCHED = PLANET + """
        potentials:
          - type: kepler
          - {type: field, V: 0.01*x, active: [0.737, 2.113]}
          - {type: drag, rate: 0.01, active: [-1.3, 1.41]}
        duration: 3
        """;

    @Test
    void aFadingMigrationGivesTheIntegralOfItsRate() {
        Scenario scenario = load("""
            bodies: [{name: star, mass: 1}, {name: b, mass: 1e-6, orbit: {around: star, a: 1}}]
            potentials: [{type: kepler}, {type: migration, source: star, tau_a: 1e4, factor: exp(-t/3000), active: [500, 6000]}]
            integrator: {type: wisdom-holman, step: 0.2}
            duration: 7000
            """);
        assertThat(-Math.log(elements(scenario, end(scenario), "b", "star").semiMajorAxis()))
                .isCloseTo(0.3 * (Math.exp(-500 / 3000.0) - Math.exp(-2)), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"ADAPTIVE", "BLOCK_STEPS"})
    void aSwitchKeepsTheOrderOfAMethod(Method method) {
        Vector3 exact =
                end(load(SWITCHED, "integrator.type=adaptive")).body("b").position();
        double[] errors = DoubleStream.of(0.1, 0.025)
                .map(step -> end(load(SWITCHED, "integrator={type: " + method.id() + ", step: " + step + "}"))
                        .body("b")
                        .position()
                        .minus(exact)
                        .norm())
                .toArray();
        assertThat(errors[1]).isLessThan(Math.max(1e-11, 2 * errors[0] / Math.pow(4, Math.min(6, method.order()))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aSwitchFallsAtItsExactTimeAndItsWorkIsBooked(int direction) {
        Scenario scenario = load("""
            bodies: [{name: stone, mass: 2, position: [3, 0]}]
            potentials: [{type: field, V: -x, active: %s}]
            integrator: {type: leapfrog, step: 0.3}
            duration: 1
            """.formatted(direction > 0 ? "[0.5, 1.25]" : "[-1.25, -0.5]"));
        Simulation run = simulation(scenario, event -> {});
        double work = run.work(start(scenario));
        State end = run.advanceTo(2 * direction);
        assertThat(end.body("stone").velocity().x()).isCloseTo(0.75 * direction, within(1e-14));
        assertThat(end.body("stone").position().x()).isCloseTo(3 + 0.75 * 0.75 * 1.5, within(1e-14));
        assertThat(run.work(end) - work).isCloseTo(0.75 * 0.75, within(1e-13));
        assertThat(run.advanceTo(0).body("stone").position().x()).isCloseTo(3, within(1e-13));
    }

    @Test
    void theVarianceOfAFreeVelocityGrowsWithTheTime() {
        // Taylor (1922): 2 sigma^2 tau (t - tau (1 - exp(-t / tau))). 3,000 values give it to 2.6%.
        assertThat(meanSquare(grains("", 20))).isCloseTo(2 * 0.09 * 0.5 * (20 - 0.5), withinPercentage(8));
    }

    @Test
    void withDragABodyReachesItsEquilibriumTemperature() {
        assertThat(meanSquare(grains(", {type: drag, rate: 0.4}", 15)))
                .isCloseTo(0.09 * 0.5 / (0.4 * (1 + 0.4 * 0.5)), withinPercentage(8));
    }

    @Test
    void theNoiseOfABodyDependsOnItsNameAndTheSeedAlone() {
        String text =
                "bodies: [%s{name: A, mass: 1}]\npotentials: [{type: stochastic, sigma: 1, correlation_time: 1, seed: %d}]\n"
                        + "integrator: {type: leapfrog, step: 0.05}\nduration: 2";
        Body alone = end(load(text.formatted("", 1))).body("A");
        assertThat(end(load(text.formatted("{name: B, mass: 1, position: [1, 0]}, ", 1)))
                        .body("A"))
                .isEqualTo(alone);
        assertThat(end(load(text.formatted("", 2))).body("A")).isNotEqualTo(alone);
    }

    @Test
    void anEccentricBinaryMergesAtPetersTime() {
        Scenario scenario = load("""
            bodies:
              - {name: A, mass: 0.6, radius: 0.04}
              - {name: B, mass: 0.4, radius: 0.04, orbit: {around: A, a: 1, e: 0.5, mean_anomaly: 180}}
            potentials: [{type: kepler}, {type: gravitational-waves, c: 15}]
            events: {collisions: stop}
            integrator: {type: adaptive, tolerance: 1e-6}
            duration: 1e5
            """);
        // Peters (1964), equation 5.14. The last 0.08 of the separation takes 1e-4 of the time.
        double beta = 12.8 * 0.24 / Math.pow(15, 5),
                c0 = 0.75 / Math.pow(0.5, 12 / 19.0) / Math.pow(1 + 121 / 304.0 * 0.25, 870 / 2299.0);
        double integral = new SimpsonIntegrator()
                .integrate(
                        1 << 20,
                        e -> Math.pow(e, 29 / 19.0)
                                * Math.pow(1 + 121 / 304.0 * e * e, 1181 / 2299.0)
                                / Math.pow(1 - e * e, 1.5),
                        0,
                        0.5);
        assertThat(end(scenario).time())
                .isCloseTo(12 / 19.0 * Math.pow(c0, 4) / beta * integral, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"1", "3", "7"})
    void aChainHasItsNormalModes(int mode) {
        StringBuilder text = new StringBuilder("bodies:\n  - group: row\n    bodies:\n");
        for (int i = 0; i <= 8; i++) {
            text.append("      - {name: m%d, mass: 2, position: [%s, 0], fixed: %s}\n"
                    .formatted(i, i + 0.1 * Math.sin(Math.PI * mode * i / 8), i % 8 == 0));
        }
        Scenario scenario = load(text + "potentials: [{type: harmonic, k: 3, rest_length: 1, pairs: {chain: row}}]\n"
                + "integrator: {type: adaptive}\nduration: 20");
        double frequency = 2 * Math.sqrt(1.5) * Math.sin(Math.PI * mode / 16);
        assertThat(end(scenario).body("m3").position().x() - 3)
                .isCloseTo((body(scenario, "m3").position().x() - 3) * Math.cos(20 * frequency), within(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"0.907, true", "0.909, false"})
    void aPaulTrapLosesItsIonAtMathieusLimit(double q, boolean kept) {
        double volts = q * 40 * 1.66053906660e-27 * Math.pow(2 * Math.PI * 1e7 * 5e-4, 2) / (2 * 1.602176634e-19);
        Scenario scenario = load("""
            units: si
            bodies: [{name: ion, mass: 40 u, charge: 1 e, position: [1 um, 0 um]}]
            potentials:
              - type: field
                V: body_charge/body_mass * U*cos(2*pi*f*t) * (x^2 - y^2)/(2*r0^2)
                parameters: {U: %s kV, f: 10 MHz, r0: 0.5 mm}
            integrator: {type: adaptive}
            duration: 30 us
            """.formatted(volts / 1000));
        assertThat(end(scenario).body("ion").position().norm() < 5e-4).isEqualTo(kept);
    }

    @Test
    void theBundledIonsFreezeAtTheirKnownPlaces() {
        // James (1998), table 1: the outer two of five ions lie 1.7429 lengths from the centre.
        double stiffness = 2 * 1.602176634e-19 * 8 / (2.5e-3 * 2.5e-3), length = Math.cbrt(2.307077552e-28 / stiffness);
        Scenario scenario = bundled("ion-crystal");
        assertThat(scenario.measures().get(0).valueIn(end(scenario)))
                .isCloseTo(2 * 1.7429 * length, withinPercentage(0.01));
    }

    @Test
    void theBundledChainLosesItsFirstModeAndRegainsIt() {
        Scenario scenario = bundled("fput-chain");
        Simulation run = simulation(scenario, event -> {});
        double[] amplitudes = new double[16];
        for (int t = 0; t < 1600; t++) {
            amplitudes[t / 100] =
                    Math.max(amplitudes[t / 100], scenario.measures().get(0).valueIn(run.advanceTo(t)));
        }
        assertThat(DoubleStream.of(amplitudes).min().orElseThrow()).isLessThan(0.5);
        assertThat(DoubleStream.of(amplitudes).skip(8).max().orElseThrow()).isGreaterThan(0.97);
        assertThat(run.isResolved()).isTrue();
    }

    @Test
    void theBundledTripleMerges() {
        assertThat(end(bundled("merging-triple")).bodies()).hasSize(2);
    }

    private static State grains(String further, double duration) {
        return end(load("""
            bodies: [{name: centre, mass: 1}, {generate: belt, count: 1000, around: centre, a: [1e14, 2e14]}]
            potentials: [{type: kepler}, {type: stochastic, sigma: 0.3, correlation_time: 0.5}%s]
            integrator: {type: leapfrog, step: 0.05}
            duration: %s
            """.formatted(further, duration)));
    }

    private static double meanSquare(State state) {
        return state.bodies().stream()
                .mapToDouble(body -> body.velocity().dot(body.velocity()) / 3)
                .average()
                .orElseThrow();
    }
}
