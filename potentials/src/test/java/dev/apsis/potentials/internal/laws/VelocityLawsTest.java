package dev.apsis.potentials.internal.laws;

import static dev.apsis.potentials.internal.laws.Runs.after;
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
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw.Motion;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VelocityLawsTest {
    private static final List<Force> MAGNETIC = potential("magnetic", Map.of("B", new Vector3(0, 0, 1.5)));
    private static final Body ION = Body.of("ion", 3).withCharge(4).at(1, 2, 0).moving(5, 0, 0);

    @Test
    void dragRunsBackward() {
        State end =
                after(-1, potential("drag", Map.of("rate", 1)), Body.of("p", 0).moving(1, 0, 0));
        assertThat(end.body("p").velocity().x()).isCloseTo(Math.E, within(1e-13));
    }

    @Test
    void aPositiveChargeCirclesClockwiseAndKeepsItsCanonicalMomenta() {
        Simulation simulation = Simulation.of(new BodySystem(List.of(ION), MAGNETIC), Integrator.adaptive());
        Invariants before = simulation.invariants(simulation.advanceTo(0));
        State end = simulation.advanceTo(1);
        assertThat(end.body("ion")
                        .velocity()
                        .minus(new Vector3(5 * Math.cos(2), -5 * Math.sin(2), 0))
                        .norm())
                .isLessThan(1e-13);
        Invariants change = simulation.invariants(end).minus(before);
        assertThat(change.momentum().norm()).isLessThan(1e-12);
        assertThat(change.angularMomentum().norm()).isLessThan(1e-12);
    }

    @Test
    void aSplittingKeepsTheSpeedInAMagneticField() {
        State end = Simulation.of(new BodySystem(List.of(ION), MAGNETIC), Integrator.of(Method.LEAPFROG, 0.1))
                .advanceTo(1000);
        assertThat(end.bodies().get(0).velocity().norm())
                .isCloseTo(ION.velocity().norm(), within(1e-12));
    }

    @Test
    void aMasslessChargeIsRefused() {
        assertThatThrownBy(() -> new BodySystem(List.of(Body.of("ghost", 0).withCharge(1)), MAGNETIC))
                .hasMessageContaining("massless body 'ghost'");
    }

    /** A circular orbit shrinks as r^2 = r0^2 - 4 beta G M t / c (Burns, Lamy and Soter 1979). */
    @Test
    void aGrainSpiralsInwardWhileAPlanetStays() {
        double beta = 0.3;
        double c = 2000;
        State end = after(
                200,
                withGravity(potential("radiation", Map.of("source", "star", "beta", beta, "c", c), "grain")),
                Body.of("grain", 0).at(1, 0, 0).moving(-2 * beta / c, Math.sqrt(1 - beta), 0),
                Body.of("star", 1),
                Body.of("planet", 0).at(0, 4, 0).moving(0.5, 0, 0));
        assertThat(end.body("grain").position().norm()).isCloseTo(Math.sqrt(1 - 4 * beta * 200 / c), within(1e-6));
        assertThat(end.body("planet").position().norm()).isCloseTo(4, within(1e-12));
    }

    @Test
    void postNewtonianWorkIsLinearInTestParticles() {
        assertThat(postNewtonianReads(300) - postNewtonianReads(200))
                .isPositive()
                .isEqualTo(postNewtonianReads(200) - postNewtonianReads(100));
    }

    private static long postNewtonianReads(int particles) {
        List<Body> bodies = IntStream.range(-2, particles)
                .mapToObj(i -> Body.of("b" + i, i < 0 ? 1 : 0))
                .toList();
        long[] reads = {0};
        Motion counter = (Motion) Proxy.newProxyInstance(
                Motion.class.getClassLoader(), new Class<?>[] {Motion.class}, (proxy, method, arguments) ->
                        (double) ++reads[0]);
        new PostNewtonian(1, 100).actingOn(bodies).accelerate(counter);
        return reads[0];
    }

    @Test
    void testParticlesAroundALoneStarKeepTheirPostNewtonianEnergy() {
        List<Body> bodies = new ArrayList<>(List.of(Body.of("star", 1)));
        for (int i = 0; i < 7; i++) {
            bodies.add(Body.of("p" + i, 0).at(1 + i * 0.1, 0, 0).moving(0.5, 1, 0));
        }
        Simulation simulation = Simulation.of(
                new BodySystem(bodies, withGravity(potential("post-newtonian", Map.of("c", 1000)))),
                Integrator.of(Method.GAUSS_LEGENDRE, 0.25));
        double before = simulation.testParticleInvariants(new State(0, bodies)).energy();
        assertThat(simulation.testParticleInvariants(simulation.advanceTo(0.5)).energy())
                .isCloseTo(before, withinPercentage(1e-8));
    }

    /** Totals that missed any term in 1 / c^2 would drift as 1 / c^2. */
    @Test
    void postNewtonianTotalsAreConservedToTheNextOrder() {
        Invariants slow = postNewtonianDrift(100);
        Invariants fast = postNewtonianDrift(1000);
        assertThat(slow.energy() / fast.energy()).isCloseTo(1e4, withinPercentage(5));
        assertThat(slow.momentum().norm() / fast.momentum().norm()).isCloseTo(1e4, withinPercentage(5));
        assertThat(slow.angularMomentum().norm() / fast.angularMomentum().norm())
                .isCloseTo(1e4, withinPercentage(5));
    }

    private static Invariants postNewtonianDrift(double c) {
        List<Body> bodies = List.of(
                Body.of("a", 1.4).moving(0.3, -0.2, 0.1),
                Body.of("b", 0.9).at(1, 0.2, 0).moving(0.1, 1.1, 0.3),
                Body.of("c", 0.6).at(-2, 1, 0.5).moving(-0.3, -0.8, 0));
        Simulation simulation = Simulation.of(
                new BodySystem(bodies, withGravity(potential("post-newtonian", Map.of("c", c)))),
                Integrator.adaptive());
        return simulation.invariants(simulation.advanceTo(1)).minus(simulation.invariants(new State(0, bodies)));
    }
}
