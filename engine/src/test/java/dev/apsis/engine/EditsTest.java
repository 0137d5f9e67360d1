package dev.apsis.engine;

import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.ellipse;
import static dev.apsis.engine.Systems.snapshot;
import static dev.apsis.engine.Systems.threePlanets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Adding, removing and changing the bodies of a running simulation. */
class EditsTest {
    private static final Body NEWCOMER = Body.of("e", 2e-3).at(0, -9, 0).moving(0.33, 0, 0);

    @ParameterizedTest
    @EnumSource
    void anEditedRunGoesOnLikeANewRunOfItsBodies(Method method) {
        Integrator integrator = Integrator.of(method, 0.125);
        Simulation simulation = Simulation.of(threePlanets(), integrator);
        State before = simulation.advanceTo(3.0625);
        Body heavier = Body.of("d", 0.01)
                .withMotion(before.body("d").position(), before.body("d").velocity());

        simulation.add(NEWCOMER);
        simulation.remove("c");
        simulation.change(heavier);

        List<Body> edited = List.of(before.body("star"), before.body("b"), heavier, NEWCOMER);
        assertThat(simulation.advanceTo(3.0625).bodies()).isEqualTo(edited);
        assertThat(simulation.advanceTo(8.0625).bodies())
                .isEqualTo(Simulation.of(new BodySystem(edited, threePlanets().forces()), integrator)
                        .advanceTo(5)
                        .bodies());
    }

    @Test
    void whatAnEditChangesIsBookedApartFromDrift() {
        Simulation simulation = Simulation.of(threePlanets(), Integrator.adaptive());
        DriftMonitor monitor = DriftMonitor.of(simulation, threePlanets(), List.of(new Pair("d", "star")));
        double energy = monitor.advanceTo(1).energy();

        simulation.add(NEWCOMER);
        simulation.remove("b");

        assertThat(Math.abs(monitor.advanceTo(9).energy() / energy - 1)).isGreaterThan(0.1);
        assertThat(monitor.drift(Quantity.ENERGY).orElseThrow().max()).isLessThan(1e-14);
        assertThat(monitor.advanceTo(10).pairs()).hasSize(1);
    }

    @Test
    void aTestParticleConservesNothingOnceItsStarHasACompanion() {
        Simulation simulation = Simulation.of(ellipse(0.1), Integrator.adaptive());
        DriftMonitor monitor = DriftMonitor.of(simulation, ellipse(0.1), List.of());

        simulation.add(NEWCOMER);
        monitor.advanceTo(1);

        assertThat(monitor.drift(Quantity.ENERGY).orElseThrow().conserved()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void editsLiveInTheSnapshot(Method method) throws IOException {
        Simulation.Builder settings = Simulation.builder(threePlanets(), Integrator.of(method, 0.1))
                .megno(method.refusalOfTangents(List.of()).isEmpty());
        Simulation unbroken = settings.build();
        unbroken.advanceTo(1.03);
        unbroken.remove("b");
        unbroken.add(NEWCOMER);
        unbroken.add(Body.of("b", 0).at(1, 0, 0).moving(0, 1, 0));
        unbroken.advanceTo(2.07);
        Simulation resumed = settings.restore(snapshot(unbroken));

        List.of(unbroken, resumed).forEach(simulation -> simulation.remove("d"));

        assertThat(resumed.advanceTo(5)).isEqualTo(unbroken.advanceTo(5));
        assertThat(resumed.chaos()).isEqualTo(unbroken.chaos());
        if (method.refusalOfTangents(List.of()).isEmpty()) {
            assertThat(resumed.chaos().orElseThrow().megno()).isFinite();
        }
        assertThat(resumed.booked()).isEqualTo(unbroken.booked());
    }

    @Test
    void aRefusedEditChangesNothing() {
        BodySystem system = new BodySystem(
                threePlanets().bodies(), List.of(Systems.GRAVITY, Force.of("spring", new Spring(1e-9, 0))));
        Integrator integrator = Integrator.of(Method.WISDOM_HOLMAN, 0.1);
        Simulation simulation = Simulation.of(system, integrator);
        simulation.advanceTo(1.05);

        assertThatThrownBy(() -> simulation.add(Body.of("b", 1).at(7, 7, 7))).hasMessageContaining("named 'b'");
        assertThatThrownBy(() -> simulation.change(Body.of("b", 0).at(7, 7, 7)))
                .hasMessageContainingAll("'spring'", "'b'");
        assertThatThrownBy(() -> simulation.remove("typo"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'typo'");

        assertThat(simulation.advanceTo(3))
                .isEqualTo(Simulation.of(system, integrator).advanceTo(3));
        assertThat(simulation.booked()).isEqualTo(Invariants.ZERO);
    }

    @Test
    void aCheckedExceptionFromALawUndoesTheEdit() {
        record Fussy(Set<Conserved> conserves, boolean dependsOnVelocity) implements GeneralLaw {
            @Override
            public Accelerator actingOn(List<Body> bodies) {
                return bodies.size() > 4 ? this.<RuntimeException>raise() : motion -> {};
            }

            @SuppressWarnings("unchecked")
            private <T extends Throwable> Accelerator raise() throws T {
                throw (T) new IOException("no table for that body");
            }
        }
        BodySystem system = new BodySystem(
                threePlanets().bodies(), List.of(Systems.GRAVITY, Force.of("fussy", new Fussy(Set.of(), false))));
        Simulation simulation = Simulation.of(system, Integrator.adaptive());
        simulation.advanceTo(1);

        assertThatThrownBy(() -> simulation.add(NEWCOMER)).isInstanceOf(IOException.class);

        assertThat(simulation.advanceTo(3))
                .isEqualTo(Simulation.of(system, Integrator.adaptive()).advanceTo(3));
    }

    /** A burn at periapsis puts the planet on a circle of radius 1/2, which has no apsides. */
    @Test
    void aListenerEditsAtTheTimeOfItsEvent() {
        List<Simulation> self = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        self.add(Simulation.builder(ellipse(0.5), Integrator.of(Method.WISDOM_HOLMAN, 0.1))
                .events(EventRules.NONE.withApsides(List.of(new Pair("planet", "star"))), event -> {
                    events.add(event);
                    Body planet = self.get(0).advanceTo(event.time()).body("planet");
                    self.get(0)
                            .change(planet.withMotion(
                                    planet.position(), planet.velocity().times(Math.sqrt(2.0 / 3))));
                })
                .build());

        State end = self.get(0).advanceTo(Math.PI * (1 + Math.sqrt(0.125)));

        assertThat(events).hasSize(1);
        assertThat(distance(
                        end.bodies(),
                        List.of(Body.of("star", 1), Body.of("planet", 0).at(0.5, 0, 0))))
                .isLessThan(1e-12);
    }

    @Test
    void anAddedBodyIsWatchedAndAnEditLeavesARunStopped() {
        Simulation simulation = Simulation.builder(threePlanets(), Integrator.of(Method.WISDOM_HOLMAN, 0.01))
                .events(EventRules.NONE.withCollisions(EventRules.Collision.STOP), event -> {})
                .build();
        Body star = simulation.advanceTo(10).body("star");

        simulation.add(Body.of("stone", 0)
                .withRadius(0.5)
                .withMotion(star.position().plus(new Vector3(0, 0, 1)), star.velocity()));

        assertThat(simulation.advanceTo(20).time()).isCloseTo(10 + (0.5 + Math.PI / 4) / Math.sqrt(2), within(0.01));
        simulation.remove("stone");
        assertThat(simulation.isStopped()).isTrue();
    }
}
