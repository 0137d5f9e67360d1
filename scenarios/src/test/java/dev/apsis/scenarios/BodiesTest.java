package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.PAIR;
import static dev.apsis.scenarios.Loading.PLANETS;
import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.elements;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.names;
import static dev.apsis.scenarios.Loading.refusal;
import static dev.apsis.scenarios.Loading.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.orbit.OrbitalElements;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class BodiesTest {
    private static Body placed(String orbit) {
        return body(load(PAIR, "bodies.planet.orbit={around: star, " + orbit + "}"), "planet");
    }

    @Test
    void placesBodiesOnOpenOrbits() {
        Vector3 hyperbola = placed("a: -2, e: 1.4, mean_anomaly: -0.001 rad").position();
        assertThat(hyperbola
                        .minus(new Vector3(0.7999937500423172, -0.004898966727942829, 0))
                        .norm())
                .isLessThan(1e-15);
        Vector3 parabola =
                placed("q: 1, e: 1, periapsis_time: " + -4 * Math.sqrt(2) / 3).position();
        assertThat(parabola.minus(new Vector3(0, 2, 0)).norm()).isLessThan(1e-14);
    }

    @Test
    void keepsSmallAngles() {
        Scenario scenario = load(PAIR, "bodies.planet.orbit.inclination=1e-10 rad");
        assertThat(elements(scenario, "planet", "star").inclination()).isCloseTo(1e-10, within(1e-16));
    }

    @Test
    void usesThePairsOwnStrength() {
        String circle = "bodies.planet.orbit.e=0";
        assertThat(body(load(PAIR, circle, "bodies.planet.mass=3"), "planet")
                        .velocity()
                        .y())
                .isEqualTo(2);
        assertThat(body(load(PAIR, circle, "bodies.planet.mass=3", "bodies.star.fixed=true"), "planet")
                        .velocity()
                        .y())
                .isEqualTo(1);
        Scenario charged = load(
                PAIR,
                circle,
                "potentials=coulomb",
                "bodies.planet.mass=1",
                "bodies.planet.charge=-1",
                "bodies.star.charge=8");
        assertThat(body(charged, "planet").velocity().y()).isEqualTo(4);
    }

    @Test
    void listingOrderDoesNotMatter() {
        String moon = "{name: moon, orbit: {around: planet, period: 0.1}}";
        String planet = "{name: planet, mass: 0.001, orbit: {around: star, a: 1, true_anomaly: 40}}";
        String star = "{name: star, mass: 1, velocity: [0, 0, 2]}";
        Scenario outward = load("duration: 1\nbodies: " + List.of(star, planet, moon));
        Scenario inward = load("duration: 1\nbodies: " + List.of(moon, planet, star));
        assertThat(names(inward)).containsExactly("moon", "planet", "star");
        assertThat(inward.system().bodies())
                .containsExactlyInAnyOrderElementsOf(outward.system().bodies());
        assertThat(inward.integrator()).isEqualTo(outward.integrator());
        assertThat(inward.tracked()).containsExactly(new Pair("moon", "planet"), new Pair("planet", "star"));
    }

    @Test
    void measuresAStateFromAnotherBody() {
        Scenario scenario = load(PAIR, "bodies.2={name: probe, relative_to: planet, position: [0, 0, 3]}");
        Body planet = body(scenario, "planet");
        assertThat(body(scenario, "probe"))
                .isEqualTo(Body.of("probe", 0).withMotion(new Vector3(0.5, 0, 3), planet.velocity()));
    }

    @Test
    void aDatedPeriapsisCountsFromTheEpoch() {
        String dated = "bodies.planet.orbit.periapsis_time=2000-01-11 12:00";
        Scenario byDate = load(PAIR, "units=astronomical", dated);
        assertThat(byDate.epoch()).hasValue(2451545.0);
        assertThat(elements(byDate, "planet", "star").timeSincePeriapsis()).isCloseTo(-10, within(1e-11));
    }

    @Test
    void theBarycentricFrameKeepsRelativeMotion() {
        Scenario scenario = load(PAIR, "bodies.planet.mass=3", "frame=barycentric");
        assertThat(body(scenario, "star").position().x()).isEqualTo(-0.375);
        assertThat(body(scenario, "planet").position().x()).isEqualTo(0.125);
        assertThat(body(scenario, "star").velocity().y())
                .isCloseTo(-3 * body(scenario, "planet").velocity().y(), within(1e-14));
        assertThat(refusal(() -> load(PAIR, "bodies.star.fixed=true", "frame=barycentric"))
                        .key())
                .isEqualTo("frame");
    }

    @Test
    void thePresetHasThePlanetsOnTheEcliptic() {
        Scenario scenario = load(PLANETS);
        assertThat(names(scenario))
                .containsExactly("Sun", "Mercury", "Venus", "EMB", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune");
        double[] meanDistances = {0.39, 0.72, 1, 1.52, 5.2, 9.54, 19.22, 30.06};
        for (int i = 0; i < meanDistances.length; i++) {
            assertThat(elements(scenario, names(scenario).get(i + 1), "Sun").semiMajorAxis())
                    .isCloseTo(meanDistances[i], withinPercentage(1));
        }
        assertThat(Math.toDegrees(elements(scenario, "EMB", "Sun").inclination()))
                .isLessThan(0.001);
        assertThat(Math.toDegrees(
                        elements(load(PLANETS, "axes=icrf"), "EMB", "Sun").inclination()))
                .isCloseTo(23.4393, within(0.001));
        assertThat(elements(load(PLANETS, "units=si"), "EMB", "Sun").period())
                .isCloseTo(365.256 * 86400, withinPercentage(0.01));
    }

    @Test
    void thePresetCountsTheEarthOnce() {
        assertThat(load(PLANETS, "bodies.0.only=[Sun, Earth, Moon]").tracked())
                .containsExactly(new Pair("Earth", "Sun"), new Pair("Moon", "Earth"));
        assertThat(refusal(() -> load(PLANETS, "bodies.0.only=[Earth, EMB]"))).hasMessageContaining("count twice");
        assertThat(refusal(() -> load(PLANETS, "bodies.0.only=[Jupitre]")))
                .hasMessageContaining("Did you mean 'Jupiter'?");
    }

    @Test
    void aPlummerSphereIsInEquilibrium() {
        String cluster = "duration: 1\nbodies: [{generate: plummer, count: 4000, mass: 3, scale: 2, seed: 7}]";
        Scenario scenario = load(cluster);
        Invariants totals =
                Simulation.of(scenario.system(), scenario.integrator()).invariants(start(scenario));
        assertThat(totals.potential()).isCloseTo(-3 * Math.PI / 32 * 9 / 2, withinPercentage(4));
        assertThat(totals.kinetic()).isCloseTo(-totals.potential() / 2, withinPercentage(4));
        assertThat(totals.momentum().norm()).isLessThan(1e-14);
        assertThat(scenario.tracked()).hasSize(32);
        assertThat(scenario.output().states()).isFalse();
        assertThat(load(cluster).system()).isEqualTo(scenario.system());
        assertThat(load(cluster, "bodies.plummer.seed=8").system()).isNotEqualTo(scenario.system());
    }

    @Test
    void aBeltHasUniformElements() {
        Scenario scenario = load(
                PAIR,
                "bodies.1={generate: belt, count: 1000, around: star, a: [2, 3], e: [0.1, 0.2], inclination: [5, 10]}");
        DescriptiveStatistics sizes = new DescriptiveStatistics();
        for (int i = 1; i <= 1000; i++) {
            OrbitalElements orbit = elements(scenario, "belt-" + i, "star");
            assertThat(orbit.semiMajorAxis()).isBetween(2.0, 3.0);
            assertThat(orbit.eccentricity()).isBetween(0.1, 0.2);
            assertThat(Math.toDegrees(orbit.inclination())).isBetween(5.0, 10.0);
            sizes.addValue(orbit.semiMajorAxis());
        }
        assertThat(sizes.getMean()).isCloseTo(2.5, within(0.03));
        assertThat(sizes.getVariance()).isCloseTo(1.0 / 12, withinPercentage(10));
    }

    @Test
    void theInvariableFrameTurnsTheAngularMomentumToZ() {
        Scenario given = Loading.load(Loading.PLANETS, "frame=barycentric"),
                turned = Loading.load(Loading.PLANETS, "frame=invariable");
        Function<Scenario, Vector3> total = scenario -> Simulation.of(scenario.system(), scenario.integrator())
                .invariants(Loading.start(scenario))
                .angularMomentum();
        Vector3 before = total.apply(given), after = total.apply(turned);
        assertThat(after.minus(new Vector3(0, 0, before.norm())).norm()).isLessThan(1e-15 * before.norm());
        // Souami and Souchay (2012) put the invariable plane at 1.579 degrees to the ecliptic, which is the Earth's
        // orbit.
        assertThat(Math.toDegrees(Loading.elements(turned, "EMB", "Sun").inclination()))
                .isCloseTo(1.579, within(0.001));
        assertThat(Loading.refusal(() -> Loading.load(
                        Loading.PLANETS,
                        "frame=invariable",
                        "potentials.1={type: oblateness, source: Sun, j2: 1e-7, radius: 1 rsun}")))
                .hasMessageContaining("'oblateness.axis' has a direction");
        assertThat(Loading.refusal(() -> Loading.load(Loading.PAIR, "frame=invariable")))
                .hasMessageContaining("no angular momentum");
    }
}
