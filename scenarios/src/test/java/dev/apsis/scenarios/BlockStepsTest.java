package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.scenarios.error.ScenarioException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockStepsTest {
    private static final String STARS = "{generate: plummer, count: 24, masses: [1, 5], mass: 1, seed: 4}";

    /** A triple that is in the midst of a resonant encounter for long, and hard binaries. */
    private static final String CLUSTER = """
            {generate: plummer, count: 600, masses: [1, 5], mass: 1, binaries: {fraction: 0.1, a: {log_uniform: [1e-5, 1e-2]}, e: thermal}},
            {name: A, mass: 3e-3, position: [0.1, 0]}, {name: B, mass: 2e-3, orbit: {around: A, a: 1e-3}},
            {name: C, mass: 3e-3, orbit: {around: [A, B], a: 3e-3, e: 0.6, inclination: 70}}""";

    private final List<Event> events = new ArrayList<>();

    private static Scenario of(String bodies, String... overrides) {
        return load("integrator: block-steps\nduration: 1\nbodies: [" + bodies + "]", overrides);
    }

    private Simulation.Builder builder(Scenario scenario, Integrator integrator) {
        return Simulation.builder(scenario.system(), integrator).events(scenario.events(), events::add);
    }

    private Simulation start(Scenario scenario) {
        return builder(scenario, scenario.integrator()).build();
    }

    private State converged(Scenario scenario, double time) {
        return builder(scenario, Integrator.adaptive()).build().advanceTo(time);
    }

    private static double apart(State one, State other) {
        assertThat(one.bodies().stream().map(Body::name))
                .isEqualTo(other.bodies().stream().map(Body::name).toList());
        return one.bodies().stream()
                .mapToDouble(body -> body.position()
                        .minus(other.body(body.name()).position())
                        .norm())
                .max()
                .orElseThrow();
    }

    private static OrbitalElements orbit(State state, String body, String primary) {
        Body one = state.body(body), other = state.body(primary);
        return OrbitalElements.of(
                one.mass() + other.mass(),
                one.position().minus(other.position()),
                one.velocity().minus(other.velocity()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            kepler | 2
            kepler | -2
            {type: kepler, softening: 0.1} | 2
            kepler, coulomb | 2
            kepler, {type: yukawa, k: 1e-3, range: 0.5} | 2
            {type: formula, V: '-m1*m2/r^0.8'} | 2
            {type: formula, V: '-m1*m2/sqrt(r^2 + m1 + m2)'} | 2
            kepler, {type: kepler, between: [p, q, star-1]} | 2
            kepler, {type: field, V: '0.5*log(0.3 + x^2 + y^2 + 2*z^2)'} | 2
            kepler, {type: field, V: '0.3*z^2', active: [0.5, 1.3]} | 2
            """)
    void itAgreesWithAConvergedRunAndGainsFromATighterTolerance(String laws, double end) {
        String bodies = STARS
                + ", {name: p, mass: 0.05, charge: 0.02, position: [1, 1, 1]}, {name: q, mass: 0.03, charge: -0.01, orbit: {around: p, a: 0.02, e: 0.5}},"
                + "{name: dust, position: [0, 1.5], velocity: [0.3, 0]}, {name: post, mass: 0.1, fixed: true, position: [0, 0, -3]}";
        if (!laws.contains("kepler") || laws.contains("yukawa")) {
            bodies = bodies.replace("orbit: {around: p, a: 0.02, e: 0.5}", "position: [1, 1.1, 1], velocity: [0.6, 0]")
                    .replace("name: dust,", "name: dust, mass: 1e-3,");
        }
        Scenario scenario = of(bodies, "potentials=[" + laws + "]");
        State exact = converged(scenario, end);
        double usual = apart(start(scenario).advanceTo(end), exact);
        assertThat(usual).isLessThan(1e-4);
        assertThat(apart(
                        builder(scenario, scenario.integrator().withTolerance(1e-12))
                                .build()
                                .advanceTo(end),
                        exact))
                .isLessThan(usual / 100);
    }

    /** From rest at a distance of 1 with k = 2, the period is pi / 2. */
    @ParameterizedTest
    @ValueSource(strings = {"", ", {name: c, mass: 1e-3, position: [10, 0], velocity: [0, 0]}"})
    void aHeadOnPairPassesThrough(String third) {
        Scenario scenario = of("{name: a, mass: 1}, {name: b, mass: 1, position: [1, 0]}" + third);
        Simulation simulation = start(scenario);
        State end = simulation.advanceTo(Math.PI);
        assertThat(end.body("b").position().minus(end.body("a").position()).norm())
                .isCloseTo(1, within(1e-5));
        assertThat(simulation.invariants(end).energy())
                .isCloseTo(
                        simulation
                                .invariants(new State(0, scenario.system().bodies()))
                                .energy(),
                        within(1e-6));
    }

    @Test
    void aHeadOnPairUnderAnotherLawFailsByName() {
        assertThatThrownBy(() -> start(of(
                                "{name: a, mass: 1}, {name: b, mass: 1, position: [1, 0]}",
                                "potentials=[{type: formula, V: -m1*m2/r^1.5}]"))
                        .advanceTo(2))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContaining("singularity");
    }

    @Test
    void kozaiCyclesAreThoseOfAConvergedRun() {
        Scenario triple = of(
                "{name: a, mass: 1}, {name: b, mass: 0.7, orbit: {around: a, a: 1, e: 0.1, inclination: 75, periapsis_argument: 90}},"
                        + "{name: c, mass: 2, orbit: {around: [a, b], a: 15, e: 0.2}}");
        double[][] peaks = new double[2][2];
        for (int run = 0; run < 2; run++) {
            Simulation simulation = builder(triple, run == 0 ? triple.integrator() : Integrator.adaptive())
                    .build();
            for (double time = 0; time < 12_000; time += 20) {
                double e = orbit(simulation.advanceTo(time), "b", "a").eccentricity();
                peaks[run] = e > peaks[run][1] ? new double[] {time, e} : peaks[run];
            }
        }
        assertThat(peaks[1][1]).isGreaterThan(0.9);
        assertThat(peaks[0][0]).isCloseTo(peaks[1][0], withinPercentage(1));
        assertThat(1 - peaks[0][1]).isCloseTo(1 - peaks[1][1], withinPercentage(1));
    }

    /** The node of a circular binary regresses at (3/4) (G m / R^3) cos i / n, about the total angular momentum. */
    @Test
    void aSlowedBinaryKeepsItsSecularMotion() {
        Simulation simulation = start(
                of(
                        "{name: a, mass: 0.999}, {name: b, mass: 0.001, orbit: {around: a, a: 1, inclination: 20, node: 90}}, {name: c, mass: 1, orbit: {around: [a, b], a: 1000}}"));
        double time = 2e8;
        assertThat(Math.PI / 2 - orbit(simulation.advanceTo(time), "b", "a").node())
                .isCloseTo(0.75e-9 * Math.cos(Math.toRadians(20)) * time, withinPercentage(0.5));
        assertThat(simulation.forceEvaluations())
                .as("evaluations for 3e7 orbits")
                .isLessThan(30_000_000);
    }

    @Test
    void theBitsAreTheSameOnThreadsAtOtherTimesAndAcrossASnapshot() throws IOException {
        Scenario scenario = of(CLUSTER);
        Simulation whole = start(scenario),
                other = builder(scenario, scenario.integrator()).threads(3).build();
        State end = whole.advanceTo(0.3);
        IntStream.range(1, 8).forEach(sample -> other.advanceTo(0.021 * sample));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        other.save(new DataOutputStream(bytes));
        Simulation resumed = builder(scenario, scenario.integrator())
                .restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        assertThat(other.steps()).isPositive();
        assertThat(other.advanceTo(0.3)).isEqualTo(end);
        assertThat(resumed.advanceTo(0.3)).isEqualTo(end);
        assertThat(whole.invariants(end).energy())
                .isCloseTo(
                        whole.invariants(new State(0, scenario.system().bodies()))
                                .energy(),
                        withinPercentage(1e-4));
    }

    /** A uniform field and a common motion change nothing within a cluster. */
    @Test
    void aClusterFarAwayInAStrongFieldKeepsItsAccuracy() {
        Vector3 moved = new Vector3(1e6, 600, -2000);
        double ratio = 1;
        // One cluster's error hangs on how a few steps are rounded to powers of two, so this takes the geometric mean
        // of twelve.
        for (int seed = 1; seed <= 12; seed++) {
            String stars = STARS.replace("seed: 4", "seed: " + seed);
            Scenario home = of(stars),
                    far =
                            of(
                                    stars.replace("}", ", position: [1e6, 0], velocity: [0, 300]}"),
                                    "potentials=[kepler, {type: field, V: 1000*z}]");
            State exact = converged(home, 2);
            List<Body> end = start(far).advanceTo(2).bodies().stream()
                    .map(body -> body.withMotion(body.position().minus(moved), body.velocity()))
                    .toList();
            ratio *=
                    Math.pow(apart(new State(2, end), exact) / apart(start(home).advanceTo(2), exact), 1.0 / 12);
        }
        assertThat(ratio).isLessThan(1.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: a, mass: 0.1, radius: 1e-5, position: [2, 0]}, {name: b, mass: 0.1, orbit: {around: a, a: 0.01, e: 0.9999, mean_anomaly: 90}} | merge | 1
            {name: a, mass: 1e-4, radius: 0.05, position: [2, 0], velocity: [0, 2]}, {name: b, mass: 1e-4, radius: 0.05, position: [2.04, 2], velocity: [0, -2]} | merge | 1
            {name: a, mass: 1e-4, radius: 0.05, position: [2, 0], velocity: [0, 2]}, {name: b, mass: 1e-4, radius: 0.05, position: [2.04, 2], velocity: [0, -2]} | bounce | -1
            {name: a, mass: 0.1, radius: 0.004, position: [2, 0]}, {name: b, mass: 0.1, radius: 0.004, position: [2.1, 0.01]} | bounce | 1
            {name: a, mass: 0.1, radius: 0.01, position: [2, 0]}, {name: b, position: [2.1, 0.01]} | merge | 1
            """)
    void collisionsAreThoseOfAConvergedRun(String pair, String outcome, double end) {
        Scenario scenario = of(
                STARS + ", "
                        + (end < 0
                                ? pair.replace("2]}, {", "-2]}, {")
                                        .replace("2], velocity: [0, -2]", "2], velocity: [0, 2]")
                                : pair),
                "events.collisions=" + outcome);
        State exact = converged(scenario, end);
        List<Event> expected = List.copyOf(events);
        events.clear();
        assertThat(apart(start(scenario).advanceTo(end), exact)).isLessThan(1e-4);
        assertThat(events).isNotEmpty().hasSameSizeAs(expected);
        assertThat(events.get(0).time()).isCloseTo(expected.get(0).time(), within(1e-6));
        assertThat(events.get(0).distance()).isCloseTo(expected.get(0).distance(), withinPercentage(1e-4));
    }

    @Test
    void aBinaryEscapesWhole() {
        String away = "position: [8, 0], velocity: [3, 0]",
                many = STARS.replace("24", "70").replace("seed: 4", "seed: 4, scale: 0.5");
        converged(of(many + ", {name: a, mass: 0.02, " + away + "}", "events.escape={distance: 12, unbound: true}"), 2);
        double time = events.stream()
                .filter(event -> event.body().equals("a"))
                .findAny()
                .orElseThrow()
                .time();
        events.clear();
        Scenario scenario = of(
                many + ", {group: pair, " + away
                        + ", bodies: [{name: a, mass: 0.01}, {name: b, mass: 0.01, orbit: {around: a, a: 1e-5}}]}",
                "events.escape={distance: 12, unbound: true}");
        Simulation simulation = start(scenario);
        State end = simulation.advanceTo(2);
        assertThat(events).extracting(Event::body).containsExactly("a", "b");
        assertThat(events).allSatisfy(event -> assertThat(event.time()).isCloseTo(time, within(1e-6)));
        assertThat(end.bodies()).hasSize(70);
        assertThat(simulation.warnings()).isEmpty();
        assertThat(simulation.invariants(end).plus(simulation.booked()).energy())
                .isCloseTo(
                        simulation
                                .invariants(new State(0, scenario.system().bodies()))
                                .energy(),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            potentials=[kepler, {type: drag, rate: 1}] | 'drag'
            potentials=[{type: kepler, factor: exp(-t)}] | depends on the time
            potentials=[{type: kepler, method: tree}] | tree
            potentials=[kepler, {type: field, V: r, source: star-1}] | moves with 'star-1'
            bodies.0.small=true | small body
            events.encounters={distance: 1} | 'encounters'
            events.when=[{name: cross, zero_of: x(star-1)}] | 'cross'
            chaos=megno | MEGNO
            """)
    void whatItCannotTakeIsRefusedByNameAndIsNotTheDefault(String override, String reason) {
        String cluster = "duration: 1\nbodies: [{generate: plummer, count: 100}]";
        assertThat(load(cluster).integrator().method()).isEqualTo(Method.BLOCK_STEPS);
        assertThat(load(cluster, override).integrator().method()).isNotEqualTo(Method.BLOCK_STEPS);
        assertThatThrownBy(() -> load(cluster, override, "integrator=block-steps"))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining("block-steps")
                .hasMessageContaining(reason);
    }

    /** Plummer's sphere holds a share s of its mass within (s^(-2/3) - 1)^(-1/2). */
    @Test
    void theRadiiAreThoseOfPlummersSphereAndHardBinariesAreCounted() {
        Scenario scenario = of(
                "{generate: plummer, group: stars, count: 8000, position: [50, 0], velocity: [9, 0], binaries: {fraction: 0.05, a: {log_uniform: [1e-9, 1e-5]}}}, {name: lost, mass: 0.05, position: [900, 0], velocity: [9, 0]}",
                "measure={inner: 'lagrange_radius(stars, 0.1)', half: 'lagrange_radius(all, 0.47619)', hard: binaries(all)}");
        double[] values = scenario.measures().stream()
                .mapToDouble(measure ->
                        measure.valueIn(new State(0, scenario.system().bodies())))
                .toArray();
        assertThat(values[0]).isCloseTo(0.524, withinPercentage(4));
        assertThat(values[1]).isCloseTo(1.305, withinPercentage(3));
        assertThat(values[2]).isCloseTo(200, within(1.0));
        assertThatThrownBy(() -> of(STARS, "measure.r=lagrange_radius(all, 50)"))
                .hasMessageContaining("at most 1");
    }
}
