package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.elements;
import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.orbit.OrbitalElements;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The laws that do work, against theory. */
class DynamicLawsTest {

    private static final String PLANET = """
        bodies:
          - {name: star, mass: 1}
          - {name: b, mass: 1e-3, radius: 0.02, orbit: {around: star, a: 1, e: 0.02, inclination: 1}}
        frame: barycentric
        integrator: {type: wisdom-holman, step: 0.1}
        duration: 2000
        """;

    private static Scenario planetUnder(String law, String... overrides) {
        return load(PLANET + "potentials: [kepler, " + law + "]", overrides);
    }

    private static double energyError(Scenario scenario) {
        DriftMonitor monitor = DriftMonitor.of(simulation(scenario, event -> {}), scenario.system(), List.of());
        IntStream.rangeClosed(1, 7).forEach(sample -> monitor.advanceTo(scenario.duration() * sample / 7));
        assertThat(monitor.drift(Quantity.ENERGY).orElseThrow().max())
                .as("the laws do work")
                .isGreaterThan(1e-4);
        assertThat(monitor.drift(Quantity.ENERGY_ERROR).orElseThrow().conserved())
                .isTrue();
        return monitor.drift(Quantity.ENERGY_ERROR).orElseThrow().max();
    }

    private static Vector3 spin(Body body) {
        return new Vector3(body.variable("spin_x"), body.variable("spin_y"), body.variable("spin_z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "aba-10-6-4", "hybrid", "blanes-moan-6", "kahan-li-8", "gauss-legendre"})
    void elementsDecayAtTheirStatedRates(String method) {
        String type = "integrator.type=" + method;
        Scenario migrating = planetUnder("{type: migration, source: star, tau_a: 1e4}", type);
        Scenario damped = planetUnder("{type: migration, source: star, tau_e: 2000, tau_i: 4000}", type);
        OrbitalElements end = elements(damped, end(damped), "b", "star");

        assertThat(elements(migrating, end(migrating), "b", "star").semiMajorAxis())
                .isCloseTo(Math.exp(-0.2), within(1e-5));
        assertThat(end.eccentricity() / 0.02).isCloseTo(Math.exp(-1), within(1e-3));
        assertThat(Math.toDegrees(end.inclination())).isCloseTo(Math.exp(-0.5), within(1e-3));
    }

    @Test
    void anEdgeTrapsAPlanet() {
        Scenario scenario = planetUnder(
                "{type: migration, source: star, tau_a: 1000, tau_e: 100, inner_edge: 0.8, edge_width: 0.05}");

        assertThat(elements(scenario, end(scenario), "b", "star").semiMajorAxis())
                .isCloseTo(0.8, within(1e-6));
    }

    /** At small e and i, the times of Cresswell and Nelson are those of Tanaka and Ward. */
    @Test
    void aDiscActsAtTheTypeOneRates() {
        Scenario scenario = planetUnder(
                "{type: disc-migration, source: star, surface_density: 2e-4, aspect_ratio: 0.05, reference_distance: 1, density_slope: 0.5}",
                "bodies.b.mass=1e-5",
                "bodies.b.orbit.e=2e-3",
                "bodies.b.orbit.inclination=0.1");
        OrbitalElements end = elements(scenario, end(scenario), "b", "star");
        double waves = 2000 * 1e-5 * 2e-4 / Math.pow(0.05, 4);

        assertThat(-Math.log(end.semiMajorAxis()) / (waves * 3.25 * 0.05 * 0.05))
                .isCloseTo(1, within(0.01));
        assertThat(-Math.log(end.eccentricity() / 2e-3) / (0.780 * waves)).isCloseTo(1, within(0.01));
        assertThat(-Math.log(Math.toDegrees(end.inclination()) / 0.1) / (0.544 * waves))
                .isCloseTo(1, within(0.01));
    }

    @Test
    void twoMigratingPlanetsLockInTwoToOne() {
        Scenario scenario = planetUnder(
                "{type: migration, source: star, tau_a: {c: 1e5}, tau_e: 5e3}",
                "bodies.2={name: c, mass: 1e-3, orbit: {around: star, a: 1.75}}");
        Simulation simulation = simulation(scenario, event -> {});
        for (int time = 30_000; time <= 40_000; time += 1000) {
            State state = simulation.advanceTo(time);
            OrbitalElements b = elements(scenario, state, "b", "star"), c = elements(scenario, state, "c", "star");
            double apse = b.node() + b.periapsisArgument(),
                    angle = 2 * (c.node() + c.periapsisArgument() + c.meanAnomaly()) - (apse + b.meanAnomaly()) - apse;

            assertThat(c.period() / b.period()).isCloseTo(2, within(0.04));
            assertThat(Math.cos(angle)).as("the resonant angle stays near 0").isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "hybrid", "gauss-legendre", "kahan-li-8"})
    void slowLossKeepsTheSizeTimesTheMass(String method) {
        Scenario scenario = planetUnder("{type: mass-loss, tau: {star: 4000}}", "integrator.type=" + method);
        State end = end(scenario);

        assertThat(end.body("star").mass()).isCloseTo(Math.exp(-0.5), within(1e-9));
        assertThat(elements(scenario, end, "b", "star").semiMajorAxis()
                        * (end.body("star").mass() + 1e-3)
                        / 1.001)
                .isCloseTo(1, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"0.49, true", "0.51, false"})
    void losingOverHalfAtOnceUnbindsACircularOrbit(double lost, boolean bound) {
        Scenario scenario = planetUnder(
                "{type: mass-loss, rate: {star: " + lost * 1e4 + "}}",
                "integrator=adaptive",
                "duration=1e-4",
                "bodies.b.orbit.e=0",
                "bodies.b.mass=0");
        OrbitalElements end = elements(scenario, end(scenario), "b", "star");

        assertThat(end.eccentricity()).isCloseTo(lost / (1 - lost), within(1e-6));
        assertThat(end.eccentricity() < 1).isEqualTo(bound);
    }

    @Test
    void aMassThatRunsOutEndsTheRun() {
        assertThatThrownBy(() -> end(planetUnder("{type: mass-loss, rate: {b: 1e-4}}")))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContaining("the mass of 'b' has run out");
    }

    /** Hut (1981), equation 42. */
    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "gauss-legendre"})
    void aSpinSettlesAtThePseudoSynchronousRate(String method) {
        Scenario scenario = planetUnder(
                "{type: tides, k2: {b: 0.3}, time_lag: {b: 0.1}, inertia: {b: 0.25}, spin: {b: [1, 0, 3]}}",
                "bodies.b.orbit.e=0.2",
                "duration=6000",
                "integrator={type: " + method + ", step: " + (method.startsWith("w") ? 0.1 : 0.5) + "}");
        DriftMonitor monitor = DriftMonitor.of(simulation(scenario, event -> {}), scenario.system(), List.of());
        State end = monitor.advanceTo(6000).state();
        OrbitalElements orbit = elements(scenario, end, "b", "star");
        double e2 = Math.pow(orbit.eccentricity(), 2),
                ratio =
                        (1 + 7.5 * e2 + 45 / 8.0 * e2 * e2 + 5 / 16.0 * e2 * e2 * e2)
                                / ((1 + 3 * e2 + 3 / 8.0 * e2 * e2) * Math.pow(1 - e2, 1.5));

        assertThat(spin(end.body("b")).norm() * orbit.period() / (2 * Math.PI * ratio))
                .isCloseTo(1, within(2e-3));
        assertThat(monitor.drift(Quantity.ANGULAR_MOMENTUM).orElseThrow().max()).isLessThan(1e-11);
    }

    @Test
    void aMergerTurnsTheOrbitOfThePairIntoSpin() {
        Scenario scenario = load("""
        bodies:
          - {name: a, mass: 1, radius: 0.2}
          - {name: b, mass: 0.5, radius: 0.1, position: [2, 0, 0], velocity: [-0.5, 0.1, 0.05]}
        potentials: [kepler, {type: tides, k2: 0.1, inertia: 0.3, time_lag: 1e-3, spin: [0, 1, 0]}]
        events: {collisions: merge}
        duration: 5
        """);
        Simulation simulation = simulation(scenario, event -> {});
        State end = simulation.advanceTo(5);

        assertThat(end.bodies()).hasSize(1);
        assertThat(simulation
                        .invariants(end)
                        .minus(simulation.invariants(Loading.start(scenario)))
                        .angularMomentum()
                        .norm())
                .isLessThan(1e-12);
        assertThat(spin(end.body("a")).z()).isGreaterThan(1);
    }

    /** x'' = -x - 0.2 x' + cos 2t, started on its steady motion. */
    @ParameterizedTest
    @CsvSource({"gauss-legendre, 0.5, 1e-11", "runge-kutta-4, 0.005, 1e-8", "kahan-li-8, 0.1, 1e-10"})
    void aDrivenDampedOscillatorFollowsItsSolution(String method, double step, double limit) {
        double cosine = -3 / 9.16, sine = 0.4 / 9.16;
        Scenario scenario = load("bodies: [{name: p, mass: 1, position: [" + cosine + ", 0], velocity: [" + 2 * sine
                + ", 0]}]\npotentials: [{type: field, V: r^2/2}, {type: acceleration, ax: -0.2*vx + cos(2*t)}]\nduration: 100.25\nintegrator: {type: "
                + method + ", step: " + step + "}");

        assertThat(end(scenario).body("p").position().x())
                .isCloseTo(cosine * Math.cos(200.5) + sine * Math.sin(200.5), within(limit));
        assertThat(energyError(scenario)).isLessThan(10 * limit);
    }

    private static double order(String laws, String method, double step) {
        String yaml =
                "bodies: [{name: s, mass: 1}, {name: p, mass: 0.01, orbit: {around: s, a: 1, e: 0.2, inclination: 20}}]\nduration: 6.4\npotentials: [kepler, "
                        + laws + "]\nintegrator: ";
        Vector3 exact =
                end(load(yaml + "{type: gauss-legendre, step: 0.1}")).body("p").position();
        double[] errors = DoubleStream.of(step, step / 2)
                .map(h -> end(load(yaml + "{type: " + method + ", step: " + h + "}"))
                        .body("p")
                        .position()
                        .minus(exact)
                        .norm())
                .toArray();
        return Math.log(errors[0] / errors[1]) / Math.log(2);
    }

    /** Under a law of velocity, an optimised splitting has order 4 at most. Collocation is at round-off at any such step. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"GAUSS_LEGENDRE", "ADAPTIVE", "BLOCK_STEPS"})
    void eachMethodKeepsItsStatedOrder(Method each) {
        String method = each.id();
        int inTime = each.order(), inVelocity = each == Method.BLANES_MOAN_6 ? 4 : inTime;
        double step = Math.min(each.suitableStep() * 5 / 3, 0.025 * inTime);
        assertThat(order("{type: field, V: 0.05*x*y*sin(2*t)}", method, step)).isGreaterThan(inTime - 0.4);
        assertThat(order("{type: formula, V: 0.05*m1*m2*cos(t)/r^2}", method, step))
                .isGreaterThan(inTime - 0.4);
        assertThat(order(
                        "{type: acceleration, source: s, ax: 0.05*v*vy, ay: -0.05*vx*cos(t), az: -0.05*v*vz}",
                        method,
                        step))
                .isGreaterThan(inVelocity - 0.4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: migration, source: star, tau_a: 100}",
                "{type: field, source: star, V: 0.01*x*sin(t)}",
                "{type: formula, V: -0.01*m1*m2*t/r}",
                "{type: tides, k2: {b: 30}, time_lag: {b: 0.5}, inertia: {b: 0.25}, spin: {b: [9, 0, 9]}}",
                "{type: mass-loss, tau: {star: 100, b: 50}}, {type: relativity, source: star, c: 100}, {type: formula, V: 0.01*m1*m2*(m1 + m2)/r^2}, {type: tides, k2: {b: 1}, inertia: {b: 0.3}, spin: {b: [1, 0, 2]}}"
            })
    void theEnergyErrorIsTheIntegratorsAlone(String laws) {
        double coarse = energyError(planetUnder(laws, "duration=20", "integrator={type: leapfrog, step: 0.04}")),
                fine = energyError(planetUnder(laws, "duration=20", "integrator={type: leapfrog, step: 0.02}"));

        assertThat(coarse / fine).isBetween(3.5, 4.5);
        assertThat(energyError(planetUnder(laws, "duration=20", "integrator=adaptive")))
                .isLessThan(1e-11);
    }

    @Test
    void theWorkOnGrainsThatAreGoneStaysInTheSum() {
        assertThat(energyError(load("""
        bodies:
          - {name: star, mass: 1, radius: 0.5}
          - {name: near, orbit: {around: star, a: 0.6}}
          - {name: far, orbit: {around: star, a: 2}}
        potentials: [kepler, {type: radiation, source: star, c: 20, beta: {near: 0.3, far: 0.1}}]
        events: {collisions: merge}
        integrator: adaptive
        duration: 30
        """))).isLessThan(1e-11);
    }

    /** Wyatt and Whipple (1950): on a circle, a^2 falls by 4 beta G M / c in unit time. */
    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "gauss-legendre"})
    void eachGrainSpiralsInWithItsOwnBeta(String method) {
        Scenario scenario = planetUnder(
                "{type: radiation, source: star, c: 1e4, beta: {b: 0.1, c: 0.4}}",
                "bodies.b={name: b, orbit: {around: star, a: 1}}",
                "bodies.2={name: c, orbit: {around: star, a: 1}}",
                "integrator.type=" + method);
        State end = end(scenario);

        assertThat(Loading.body(scenario, "c").velocity().norm()).isCloseTo(Math.sqrt(0.6), within(1e-15));
        for (Map.Entry<String, Double> grain : Map.of("b", 0.1, "c", 0.4).entrySet()) {
            OrbitalElements orbit = elements(scenario, end, grain.getKey(), "star");
            assertThat(orbit.semiMajorAxis()).isCloseTo(Math.sqrt(1 - 0.8 * grain.getValue()), within(1e-5));
            assertThat(orbit.eccentricity()).isLessThan(1e-3);
        }
    }

    /** A transverse push T changes a circle's size at the rate 2 T / n. */
    @ParameterizedTest
    @CsvSource({"inverse-square, 0.25", "comet, 0.108537"})
    void aTransversePushWidensTheOrbit(String law, double g) {
        Scenario scenario = planetUnder(
                "{type: non-gravitational, source: star, law: " + law + ", reference_distance: 0.5, a2: 1e-9}",
                "bodies.b={name: b, orbit: {around: star, a: 1}}");

        assertThat((elements(scenario, end(scenario), "b", "star").semiMajorAxis() - 1) / (2e-9 * 2000))
                .isCloseTo(g, within(1e-4));
    }

    @Test
    void aDragTooStiffForTheStepIsNeverSilent() {
        Function<Double, Simulation> drag = time -> simulation(
                planetUnder("{type: acceleration, ax: -vx/stop, parameters: {stop: {b: " + time + "}}}"), event -> {});
        Simulation stiff = drag.apply(0.1);
        stiff.advanceTo(0.5);

        assertThat(stiff.isResolved()).isFalse();
        assertThatThrownBy(() -> drag.apply(0.01).advanceTo(1))
                .hasMessageContaining("does not converge")
                .hasMessageContaining("'b'");
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void aSnapshotAndLooksOnTheWayChangeNoBit(Method method) throws IOException {
        Scenario scenario = planetUnder(
                "{type: mass-loss, tau: {star: 300}}, {type: tides, k2: {b: 1}, time_lag: {b: 0.1}, inertia: {b: 0.3}, spin: {b: [1, 0, 2]}}, {type: field, V: 1e-3*z*sin(t)}",
                "integrator={type: " + method.id() + ", step: 0.1}",
                "bodies.2={name: c, orbit: {around: star, a: 2}}");
        Simulation first = simulation(scenario, event -> {});
        first.advanceTo(0.77);
        first.advanceTo(2.33);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        first.save(new DataOutputStream(bytes));
        Simulation restored = Simulation.builder(scenario.system(), scenario.integrator())
                .restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(restored.advanceTo(5.05))
                .isEqualTo(simulation(scenario, event -> {}).advanceTo(5.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "leapfrog", "hybrid", "gauss-legendre"})
    void testParticlesChangeNoBitOfTheOthers(String method) {
        String
                laws =
                        "{type: migration, source: star, tau_e: 10}, {type: tides, k2: {b: 1}, time_lag: {b: 0.1}, inertia: {b: 0.3}}",
                type = "integrator.type=" + method;

        assertThat(end(planetUnder(
                                laws,
                                type,
                                "duration=2",
                                "bodies.2={generate: belt, count: 1100, around: star, a: [2, 3], e: [0, 0.2]}"))
                        .body("b"))
                .isEqualTo(end(planetUnder(laws, type, "duration=2")).body("b"));
    }

    /** With a period of one step, the field looks constant to the steps. */
    @ParameterizedTest
    @ValueSource(strings = {"leapfrog", "wisdom-holman", "hybrid"})
    void aLawThatTheStepAliasesIsNoticed(String method) {
        Simulation simulation = simulation(
                planetUnder("{type: field, V: -0.01*x*cos(20*pi*t)}", "integrator.type=" + method), event -> {});
        simulation.advanceTo(1);

        assertThat(simulation.isResolved()).isFalse();
    }

    @Test
    void hybridRefusesToKickAMoonOnceAStep() {
        assertThat(Loading.refusal(() -> planetUnder(
                        "{type: migration, source: b, tau_a: {m: 100}}",
                        "integrator.type=hybrid",
                        "bodies.b.radius=0",
                        "bodies.2={name: m, orbit: {around: b, a: 0.01}}")))
                .hasMessageContaining("cannot follow the moon 'm'");
    }
}
