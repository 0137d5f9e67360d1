package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.PAIR;
import static dev.apsis.scenarios.Loading.PLANETS;
import static dev.apsis.scenarios.Loading.bundled;
import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.simulation;
import static dev.apsis.scenarios.Loading.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.scenarios.error.ScenarioException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegratorChoiceTest {
    private static final String COMET =
            "bodies.1={name: comet, orbit: {around: Sun, q: 0.23, e: 0.9999, periapsis_time: 100}}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name=planets                                                          | wisdom-holman  | separate orbits around 'Sun'
            potentials=[kepler, {type: relativity, source: Sun}]                  | wisdom-holman  | separate orbits
            bodies.0.only=[Sun, Mars]                                             | wisdom-holman  | exact
            bodies.0.only=[Sun, Earth, Moon, Jupiter]                             | gauss-legendre | 'Moon' is a moon of 'Earth'
            potentials=[kepler, post-newtonian]                                   | gauss-legendre | depends on velocity
            bodies.1={name: comet, orbit: {around: Sun, q: 0.3, e: 0.99, periapsis_time: 9}} | adaptive | 'comet' is on a very eccentric orbit
            bodies.1={name: rock, orbit: {around: Sun, a: 1.2, e: 0.25}}          | adaptive       | 'rock' and 'EMB' cross
            bodies.1={name: twin, mass: 1, orbit: {around: Sun, a: 500}}          | adaptive       | no body dominates
            events.collisions=merge                                               | adaptive       | collide
            """)
    void choosesAMethodThatKeepsTheEnergy(String override, String method, String reason) {
        Scenario scenario = load(PLANETS, override);
        assertThat(scenario.integrator().method().id()).isEqualTo(method);
        assertThat(scenario.notes().get(0)).contains(method, reason);
        assertThat(scenario.warnings()).isEmpty();
        assertThat(energyDrift(scenario)).isLessThan(1e-11);
    }

    @Test
    void choosesHybridForManyCrossingOrbitsWithinItsReach() {
        String disc = """
                duration: 20
                bodies:
                  - {name: star, mass: 1}
                  - {name: giant, mass: 1e-4, orbit: {around: star, a: 1.5}}
                  - {generate: belt, around: star, count: 300, a: [1, 2], e: [0, 0.2], mass: 1e-5, small: true, group: dust}
                """;
        Scenario scenario = load(disc, "limits.energy=1e-4");

        assertThat(scenario.integrator().method()).isEqualTo(Method.HYBRID);
        assertThat(scenario.warnings()).isEmpty();
        assertThat(energyDrift(scenario)).isLessThan(1e-4);
        assertThat(scenario.system().bodies().get(2))
                .extracting(Body::name, Body::mass, Body::small)
                .containsExactly("dust-1", 1e-5 / 300, true);
        for (String override : List.of("limits.energy=1e-10", "bodies.2.count=30", "chaos=megno")) {
            assertThat(load(disc, override).integrator().method()).isEqualTo(Method.ADAPTIVE);
        }
        assertThatThrownBy(() -> load(disc, "integrator.type=hybrid", "potentials.kepler.method=tree"))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContainingAll("'hybrid'", "tree");
    }

    @Test
    void choosesLeapfrogForACluster() {
        Scenario scenario =
                load("duration: 1\nbodies: [{generate: plummer, count: 300}]", "potentials.kepler.softening=0.05");
        assertThat(scenario.integrator().method()).isEqualTo(Method.LEAPFROG);
        assertThat(scenario.warnings()).isEmpty();
        assertThat(energyDrift(scenario)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"kepler", "{type: formula, V: -G*m1*m2/r}", "kepler, {type: formula, V: 1e-6*m1*m2*exp(-r)}"})
    void choosesNoFixedStepForUnsoftenedStars(String laws) {
        String stars = "duration: 1\nbodies: [{generate: plummer, count: 300}]\npotentials: [" + laws + "]";

        assertThat(load(stars).integrator().method()).isEqualTo(Method.BLOCK_STEPS);
        assertThat(load(stars, "limits.energy=1e-9").integrator().method()).isEqualTo(Method.ADAPTIVE);
        assertThat(load(stars, "integrator=leapfrog").warnings())
                .singleElement()
                .asString()
                .contains("softening");
    }

    @Test
    void choosesAStepFromAnyLaw() {
        Scenario spring =
                bundled("harmonic", "integrator={type: kahan-li-8}", "potentials.harmonic.k=10000", "duration=1");
        assertThat(end(spring).body("bob").position().x()).isCloseTo(Math.cos(100), within(1e-9));
        assertThat(bundled("harmonic", "potentials.harmonic.k=10000").warnings())
                .singleElement()
                .asString()
                .contains("'harmonic'");
    }

    @Test
    void aGivenStepOrToleranceNarrowsTheChoice() {
        assertThat(load(PLANETS, COMET, "integrator.step=1").integrator())
                .isEqualTo(Integrator.of(Method.GAUSS_LEGENDRE, 1)
                        .withAutomatic(new Automatic(false, List.of(Method.HYBRID))));
        assertThat(load(PLANETS, "integrator.tolerance=1e-6").integrator())
                .isEqualTo(Integrator.adaptive().withTolerance(1e-6));
    }

    @Test
    void warnsOfAStepThatMissesPeriapsis() {
        String eccentric = "bodies.planet.orbit.e=0.9999";
        // At periapsis the planet turns a radian in q / v = 1e-4 / 141.4.
        assertThat(load(PAIR, eccentric, "integrator={type: leapfrog, step: 0.0628}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("periapsis of 'planet'", "7.07e-7", "a step of 1.0e-8", "'adaptive'");
        assertThat(load(PAIR, eccentric, "integrator={type: leapfrog, step: 1e-8}")
                        .warnings())
                .isEmpty();
        assertThat(load(PAIR, eccentric, "integrator={type: wisdom-holman, step: 100}")
                        .warnings())
                .isEmpty();
        assertThat(load(PLANETS, "integrator={type: wisdom-holman, step: 4}").warnings())
                .isEmpty();
        assertThat(load(PLANETS, "integrator={type: wisdom-holman, step: 20}").warnings())
                .singleElement()
                .asString()
                .contains("'Mercury'");
    }

    @Test
    void aHeadOnFallNeedsTheAdaptiveMethod() {
        String fall = "bodies.planet={name: planet, position: [1, 0]}";
        assertThat(load(PAIR, fall).integrator().method()).isEqualTo(Method.ADAPTIVE);
        assertThat(load(PAIR, fall, "integrator={type: leapfrog, step: 0.01}").warnings())
                .singleElement()
                .asString()
                .contains("head-on");
    }

    private static double energyDrift(Scenario scenario) {
        Simulation simulation = simulation(scenario, event -> {});
        double before = simulation.invariants(start(scenario)).energy();
        return Math.abs(
                simulation.invariants(simulation.advanceTo(scenario.duration())).energy() / before - 1);
    }
}
