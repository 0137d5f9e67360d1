package dev.apsis.potentials.internal.laws;

import static dev.apsis.potentials.internal.laws.Runs.after;
import static dev.apsis.potentials.internal.laws.Runs.both;
import static dev.apsis.potentials.internal.laws.Runs.potential;
import static dev.apsis.potentials.internal.laws.Runs.withGravity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionLawsTest {
    private static final Body CENTRE = Body.of("centre", 1).asFixed();

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/reference/bound-orbits.csv", numLinesToSkip = 2)
    void aTypedOrbitReturnsAtTheTabledAngle(
            String name,
            String energy,
            double mass,
            double r,
            double radial,
            double tangential,
            double period,
            double degrees) {
        Body body = Body.of(name, mass).at(r, 0, 0).moving(radial, tangential, 0);
        double angle = Math.toRadians(degrees);
        Vector3 expected = new Vector3(Math.cos(angle), Math.sin(angle), 0).times(r);
        List<Force> pair = potential("formula", Map.of("V", energy));
        List<Force> field = potential("field", Map.of("V", "(" + energy + ")/" + mass));
        assertThat(after(period, pair, CENTRE, body)
                        .body(name)
                        .position()
                        .minus(expected)
                        .norm())
                .isLessThan(1e-10);
        assertThat(after(period, field, body)
                        .body(name)
                        .position()
                        .minus(expected)
                        .norm())
                .isLessThan(1e-10);
    }

    @Test
    void theNamedLawsHaveTheirDocumentedEnergies() {
        assertThat(pairEnergy("power-law", Map.of("k", 3, "n", -2), 2)).isEqualTo(0.75);
        assertThat(pairEnergy("yukawa", Map.of("k", -6, "range", 2), 2)).isCloseTo(-3 / Math.E, within(1e-15));
        assertThat(pairEnergy("lennard-jones", Map.of("epsilon", 3, "sigma", 2), 2 * Math.pow(2, 1 / 6.0)))
                .isCloseTo(-3, within(1e-14));
        assertThat(pairEnergy("harmonic", Map.of("k", 3, "rest_length", 1), 3)).isEqualTo(6);
        assertThat(pairEnergy("coulomb", Map.of("softening", 3), 4)).isEqualTo(0.2);
    }

    private static double pairEnergy(String type, Map<String, ?> values, double r) {
        return ((PairLaw) potential(type, values).get(0).law()).energy(r);
    }

    @ParameterizedTest
    @ValueSource(strings = {"formula", "field"})
    void anOscillatorMayStartAtItsCentre(String type) {
        State end = after(
                2,
                potential(type, Map.of("V", "r^2/2")),
                CENTRE,
                Body.of("p", 1).moving(1, 0, 0));
        assertThat(end.body("p").position().x()).isCloseTo(Math.sin(2), within(1e-13));
    }

    @Test
    void aTypedFieldEntersTheChaosIndicators() {
        BodySystem saddle = new BodySystem(List.of(Body.of("p", 0)), potential("field", Map.of("V", "-x^2/2")));
        Simulation simulation = Simulation.builder(saddle, Integrator.of(Method.BLANES_MOAN_6, 0.1))
                .megno(true)
                .build();
        simulation.advanceTo(500);
        assertThat(simulation.chaos().orElseThrow().lyapunovExponent()).isCloseTo(1, within(0.01));
    }

    @Test
    void lawsAddUp() {
        List<Force> springs =
                both(potential("harmonic", Map.of("k", 1)), potential("power-law", Map.of("k", 1.5, "n", 2)));
        assertThat(after(1, springs, CENTRE, Body.of("p", 1).at(1, 0, 0))
                        .body("p")
                        .position()
                        .x())
                .isCloseTo(Math.cos(2), within(1e-13));
    }

    @Test
    void aLawThatReturnsNanFailsTheRunByName() {
        List<Force> wall = potential("formula", Map.of("V", "sqrt(2 - r)"));
        BodySystem system =
                new BodySystem(List.of(CENTRE, Body.of("probe", 1).at(1, 0, 0).moving(1, 0, 0)), wall);
        assertThatThrownBy(() -> Simulation.of(system, Integrator.of(Method.LEAPFROG, 0.01))
                        .advanceTo(5))
                .hasMessageContainingAll("probe", "formula", "t = ");
    }

    @Test
    void oblatenessTurnsNodeAndPeriapsis() {
        double speed = Math.sqrt(1.1 / 0.9);
        Body start = Body.of("p", 0).at(0.9, 0, 0).moving(0, speed * Math.sqrt(0.75), speed * 0.5);
        List<Force> forces =
                withGravity(potential("oblateness", Map.of("source", "centre", "j2", 1e-3, "radius", 0.5)));
        double time = 400 * Math.PI;
        Body end = after(time, forces, Body.of("centre", 1), start).body("p");
        Vector3 h = end.position().cross(end.velocity());
        Vector3 node = new Vector3(-h.y(), h.x(), 0);
        Vector3 e = eccentricity(1, end.position(), end.velocity());
        assertThat(Math.atan2(node.y(), node.x()) / time).isCloseTo(-3.31e-4, withinPercentage(1));
        assertThat(Math.atan2(node.cross(e).dot(h) / h.norm(), node.dot(e)) / time)
                .isCloseTo(5.26e-4, withinPercentage(1));
    }

    /** The Legendre polynomial P4 is 1 at the pole and 3/8 on the equator. */
    @Test
    void theFourthHarmonicFollowsItsAxis() {
        Map<String, ?> values = Map.of("source", "s", "j2", 0, "j4", 0.1, "radius", 1, "axis", new Vector3(0, 7, 0));
        FieldLaw law = (FieldLaw) potential("oblateness", values).get(0).law();
        assertThat(law.energy(FieldLaw.Site.of(new Vector3(0, 2, 0), 0, 3))).isCloseTo(0.3 / 32, within(1e-16));
        assertThat(law.energy(FieldLaw.Site.of(new Vector3(0, 0, 2), 0, 3))).isCloseTo(0.3 / 32 * 3 / 8, within(1e-16));
    }

    /** A binary of total mass 1 with a = 1 and e = 0.5 advances by 6 pi G M / (c^2 p) a turn, whatever the mass ratio. */
    @ParameterizedTest
    @CsvSource({"relativity, 0", "relativity, 0.4", "post-newtonian, 0", "post-newtonian, 0.4"})
    void relativityGivesEinsteinsAdvance(String type, double share) {
        double c = 1000;
        double speed = Math.sqrt(3);
        Body a = Body.of("a", 1 - share).at(-0.5 * share, 0, 0).moving(0, -speed * share, 0);
        Body b = Body.of("b", share).at(0.5 * (1 - share), 0, 0).moving(0, speed * (1 - share), 0);
        Map<String, ?> values = type.equals("relativity") ? Map.of("c", c, "source", "a") : Map.of("c", c);
        State end = after(2 * Math.PI, withGravity(potential(type, values)), a, b);
        Vector3 e = eccentricity(
                1,
                end.body("b").position().minus(end.body("a").position()),
                end.body("b").velocity().minus(end.body("a").velocity()));
        assertThat(Math.atan2(e.y(), e.x())).isCloseTo(6 * Math.PI / (c * c * 0.75), withinPercentage(0.1));
    }

    private static Vector3 eccentricity(double k, Vector3 r, Vector3 v) {
        return v.cross(r.cross(v)).times(1 / k).minus(r.times(1 / r.norm()));
    }

    static Stream<List<Force>> weakLaws() {
        return Stream.of(
                potential("power-law", Map.of("k", 1e-5, "n", 1.7)),
                potential("yukawa", Map.of("k", 1e-5, "range", 2), "star", "inner"),
                potential("lennard-jones", Map.of("epsilon", 1e-5, "sigma", 0.8)),
                potential("formula", Map.of("V", "0.01*m1*m2*exp(-r/(m1 + m2))")),
                potential("field", Map.of("V", "0.01*x*y + 0.01*z")),
                potential("relativity", Map.of("source", "star", "c", 20)),
                potential("oblateness", Map.of("source", "star", "j2", 0.02, "radius", 0.5), "inner"));
    }

    @ParameterizedTest
    @MethodSource("weakLaws")
    void everyIntegratorFeelsEveryLaw(List<Force> forces) {
        Body[] bodies = {
            Body.of("star", 1),
            Body.of("inner", 1e-3).at(1, 0, 0.1).moving(0, 1, 0.2),
            Body.of("outer", 2e-3).at(0, -2.5, 0).moving(0.6, 0, 0)
        };
        Vector3 reference = after(3, withGravity(forces), bodies).body("inner").position();
        double effect = after(3, withGravity(List.of()), bodies)
                .body("inner")
                .position()
                .minus(reference)
                .norm();
        BodySystem system = new BodySystem(List.of(bodies), withGravity(forces));
        for (Method method : Method.values()) {
            if (method == Method.BLOCK_STEPS && method.refusal(system).isPresent()) {
                continue;
            }
            State end = Simulation.of(system, Integrator.of(method, 0.004)).advanceTo(3);
            assertThat(end.body("inner").position().minus(reference).norm())
                    .as(method.id())
                    .isLessThan(0.01 * effect);
        }
    }
}
