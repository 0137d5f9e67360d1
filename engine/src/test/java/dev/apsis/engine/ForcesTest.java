package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.cloud;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.energyDrift;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ForcesTest {
    private static final Force SOFT =
            Force.of("kepler", InverseSquare.gravity(1.3).softened(0.2));

    static List<Force> pairForces() {
        return List.of(
                SOFT,
                Force.of("coulomb", InverseSquare.coulomb(0.7).softened(0.1)),
                Force.of("smooth", new Laws.Smooth(Coupling.MASSES, -2)),
                Force.of("family", new Laws.SmoothFamily(Coupling.MASSES)),
                new Force("some", new Spring(0.01, 0.5), Set.of("s0", "s1", "post")));
    }

    @ParameterizedTest
    @MethodSource("pairForces")
    void everyWayOfSummingAgreesWithTheDefinition(Force force) {
        for (int count : new int[] {2, 7, 23, 70, 601}) {
            List<Body> bodies = Stream.of(
                            cloud(count),
                            belt(11),
                            List.of(Body.of("post", 0.2)
                                    .withCharge(0.1)
                                    .at(1, 1, 1)
                                    .asFixed()))
                    .flatMap(List::stream)
                    .toList();
            BodySystem system = new BodySystem(bodies, List.of(force));
            List<Vector3> measured = accelerations(system);
            double energy = 0;
            for (int i = 0; i < bodies.size(); i++) {
                Vector3 expected = Vector3.ZERO;
                for (Body other : bodies) {
                    Body body = bodies.get(i);
                    PairLaw law = force.pairLaw(body, other).orElse(null);
                    if (law != null && !other.equals(body)) {
                        Vector3 d = other.position().minus(body.position());
                        expected = expected.plus(d.times(law.coupling().perInertia(body)
                                * law.coupling().of(other)
                                * law.slope(d.norm())
                                / d.norm()));
                        energy += law.coupling().of(body) * law.coupling().of(other) * law.energy(d.norm()) / 2;
                    }
                }
                assertThat(measured.get(i).minus(expected).norm()).isLessThan(1e-13 * (1 + expected.norm()));
            }
            assertThat(Simulation.of(system, Integrator.adaptive())
                            .invariants(new State(0, bodies))
                            .potential())
                    .isCloseTo(energy, within(1e-13));
        }
    }

    @Test
    void theTreeIsCloseToDirectSummation() {
        List<Body> bodies =
                Stream.concat(cloud(6000).stream(), belt(300).stream()).toList();
        BodySystem direct = new BodySystem(
                bodies, List.of(Force.of("kepler", InverseSquare.gravity(1).softened(0.01))));
        BodySystem tree = new BodySystem(
                bodies,
                List.of(Force.of(
                        "kepler", InverseSquare.gravity(1).softened(0.01).byTree(0.5))));
        List<Vector3> exact = accelerations(direct), approximate = accelerations(tree);
        double[] errors = IntStream.range(0, bodies.size())
                .mapToDouble(i -> approximate.get(i).minus(exact.get(i)).norm()
                        / exact.get(i).norm())
                .sorted()
                .toArray();
        assertThat(errors[errors.length / 2]).isBetween(1e-6, 1e-3);
        assertThat(errors[errors.length - 1]).isLessThan(3e-2);
        State start = new State(0, bodies);
        assertThat(Simulation.of(tree, Integrator.adaptive()).invariants(start).potential())
                .isCloseTo(
                        Simulation.of(direct, Integrator.adaptive())
                                .invariants(start)
                                .potential(),
                        withinPercentage(0.05));
    }

    @Test
    void theTreeTakesManyBodiesAtOnePoint() {
        List<Body> bodies = IntStream.range(0, 400)
                .mapToObj(i -> Body.of("s" + i, 0.005).at(i % 2, 0, 0))
                .toList();
        Vector3 pull = accelerations(new BodySystem(
                        bodies,
                        List.of(Force.of(
                                "kepler", InverseSquare.gravity(1).softened(1).byTree(0.5)))))
                .get(0);
        assertThat(pull.x()).isCloseTo(Math.pow(2, -1.5), within(1e-14));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void everyMethodTakesEveryShapeOfLaw(Method method) {
        List<Force> forces = List.of(
                GRAVITY,
                Force.of("trough", new Laws.Trough(0.02, Optional.empty())),
                Force.of("tide", new Laws.Trough(0.01, Optional.of("star"))),
                Force.of("smooth", new Laws.Smooth(Coupling.MASSES, 0.05)),
                Force.of("general", new Laws.Damper(0.01, 0)));
        for (List<Body> extras : List.of(
                belt(2),
                List.of(Body.of("post", 0.01).at(0, 0, 3).asFixed()),
                List.of(Body.of("post", 2).at(0, 0, 30).asFixed()))) {
            BodySystem system = with(new BodySystem(threePlanets().bodies(), forces), extras);
            if (method == Method.HYBRID && extras.get(0).fixed()) {
                assertThat(method.refusal(system)).isPresent();
                continue;
            }
            double error = distance(
                    run(system, method, 0.002, 2).bodies(),
                    run(system, Method.GAUSS_LEGENDRE, 0.1, 2).bodies());
            assertThat(error).isLessThan(method.order() == 2 ? 1e-5 : 1e-9);
        }
    }

    @Test
    void fieldsAddTheirEnergyAndReactOnTheirSource() {
        BodySystem system = new BodySystem(
                threePlanets().bodies(),
                List.of(GRAVITY, Force.of("tide", new Laws.Trough(0.03, Optional.of("star")))));
        Simulation simulation = Simulation.of(system, Integrator.adaptive());
        Vector3 momentum = simulation.invariants(simulation.advanceTo(0)).momentum();
        assertThat(energyDrift(simulation, 10, 5)).isLessThan(1e-14);
        assertThat(simulation
                        .invariants(simulation.advanceTo(10))
                        .momentum()
                        .minus(momentum)
                        .norm())
                .isLessThan(1e-17);
    }

    @Test
    void softeningEntersTheEnergy() {
        BodySystem pair = BodySystem.of(
                Force.of("kepler", InverseSquare.gravity(1).softened(1)),
                Body.of("a", 1),
                Body.of("b", 1).at(1, 0, 0));
        assertThat(Simulation.of(pair, Integrator.adaptive())
                        .invariants(new State(0, pair.bodies()))
                        .potential())
                .isCloseTo(-0.70710678, within(1e-8));
    }

    @Test
    void chargesRepelByTheirInertia() {
        BodySystem pair = BodySystem.of(
                Force.of("coulomb", InverseSquare.coulomb(1)),
                Body.of("a", 1).withCharge(1),
                Body.of("b", 4).withCharge(1).at(2, 0, 0));
        assertThat(accelerations(pair)).extracting(Vector3::x).containsExactly(-0.25, 0.0625);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "HYBRID")
    void springsAddAndHaveNoSingularity(Method method) {
        List<Force> springs = List.of(Force.of("soft", new Spring(1, 0)), Force.of("stiff", new Spring(3, 0)));
        BodySystem system = new BodySystem(
                List.of(Body.of("anchor", 0).asFixed(), Body.of("bob", 1).moving(2, 0, 0)), springs);
        assertThat(run(system, method, 1e-3, 1).body("bob").position().x()).isCloseTo(Math.sin(2), within(1e-6));
    }

    @Test
    void aMasslessBodyOnASpringIsRefused() {
        assertThatThrownBy(() ->
                        BodySystem.of(Force.of("harmonic", new Spring(1, 0)), Body.of("a", 1), Body.of("dust", 0)))
                .hasMessageContainingAll("'harmonic'", "'dust'");
    }

    /** From rest, one leapfrog step of 1 changes the velocity by exactly the acceleration at the start. */
    private static List<Vector3> accelerations(BodySystem system) {
        List<Body> resting =
                system.bodies().stream().map(body -> body.moving(0, 0, 0)).toList();
        return run(new BodySystem(resting, system.forces()), Method.LEAPFROG, 1, 1).bodies().stream()
                .map(Body::velocity)
                .toList();
    }
}
