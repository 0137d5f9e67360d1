package dev.apsis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.IntegratorChange;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Warning;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResolutionTest {
    private static final Force GRAVITY = Force.gravity(1);
    private static final Body STAR = Body.of("star", 1);

    /** Returns a body at the apoapsis of an orbit around the star, tilted about the x axis. */
    private static Body planet(String name, double mass, double a, double e, double degrees) {
        double speed = Math.sqrt((1 + mass) * (1 - e) / (a * (1 + e))), tilt = Math.toRadians(degrees);
        return Body.of(name, mass)
                .at(a * (1 + e), 0, 0)
                .moving(0, speed * StrictMath.cos(tilt), speed * StrictMath.sin(tilt));
    }

    private static Simulation ran(BodySystem system, Integrator integrator, double time) {
        Simulation simulation = Simulation.of(system, integrator);
        simulation.advanceTo(time);
        return simulation;
    }

    @Test
    void whatAMethodSolvesExactlyIsNoAlarm() {
        BodySystem comet = BodySystem.of(GRAVITY, STAR, planet("comet", 1e-3, 1, 0.999, 0));

        assertThat(ran(comet, Integrator.of(Method.WISDOM_HOLMAN, 7), 1000).isResolved())
                .isTrue();
        assertThat(ran(comet, Integrator.of(Method.LEAPFROG, 0.01), 3).isResolved())
                .as("before periapsis")
                .isTrue();
        assertThat(ran(comet, Integrator.of(Method.LEAPFROG, 0.01), 4).warnings())
                .singleElement()
                .satisfies(warning -> {
                    assertThat(warning.kind()).isEqualTo(Warning.Kind.PERIAPSIS);
                    assertThat(warning.time()).isCloseTo(Math.PI, within(0.05));
                });
    }

    @Test
    void aLawThatPeaksAtPeriapsisIsAnAlarm() {
        record Steep() implements PairLaw {
            @Override
            public Coupling coupling() {
                return Coupling.MASSES;
            }

            @Override
            public double energy(double r) {
                return -1e-8 / (r * r);
            }

            @Override
            public double slope(double r) {
                return 2e-8 / (r * r * r);
            }

            @Override
            public double curvature(double r) {
                return -6e-8 / (r * r * r * r);
            }
        }
        List<Force> forces = List.of(GRAVITY, Force.of("steep", new Steep()));
        Integrator integrator = Integrator.of(Method.WISDOM_HOLMAN, 0.2);

        assertThat(ran(new BodySystem(List.of(STAR, planet("b", 0, 1, 0.1, 0)), forces), integrator, 5000)
                        .isResolved())
                .isTrue();
        assertThat(ran(new BodySystem(List.of(STAR, planet("b", 0, 1, 0.997, 0)), forces), integrator, 5000)
                        .warnings())
                .extracting(Warning::other)
                .containsExactly("steep");
    }

    @Test
    void aShortenedStepGrowsAgainAfterAPass() {
        Body visitor = Body.of("visitor", 0).at(-20, 0.05, 0).moving(1, 0, 0);
        Integrator integrator = Integrator.of(Method.BLANES_MOAN_6, 0.01).withAutomatic(new Automatic(true, List.of()));
        BodySystem system = BodySystem.of(Force.gravity(0.05), STAR, visitor);

        Simulation simulation = ran(system, integrator, 400);

        assertThat(simulation.integratorChanges())
                .extracting(IntegratorChange::step)
                .anyMatch(step -> step < 0.005)
                .last()
                .isEqualTo(0.01);
        assertThat(simulation.isResolved()).isTrue();
        assertThat(simulation
                        .advanceTo(400)
                        .body("visitor")
                        .position()
                        .minus(Simulation.of(system, Integrator.adaptive())
                                .advanceTo(400)
                                .body("visitor")
                                .position())
                        .norm())
                .isLessThan(1e-4);
    }

    /** One of many test particles meets the planet, so one tile halts while the others could go on. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangeIsTheSameOnAnyThreadsInAnyBatchesAndAcrossASnapshot(boolean withEvents) throws IOException {
        List<Body> bodies = new ArrayList<>(List.of(STAR, planet("giant", 1e-3, 5, 0, 0)));
        IntStream.range(0, 1100).forEach(i -> bodies.add(planet("p" + i, 0, 12 + i * 1e-3, 0.01, 1)));
        bodies.add(Body.of("crosser", 0).at(-5.05, 0, 0).moving(0, 0.445, 0)); // Retrograde, so they meet at t = 18.
        Simulation.Builder settings = Simulation.builder(
                        new BodySystem(bodies, List.of(GRAVITY)),
                        Integrator.of(Method.WISDOM_HOLMAN, 1)
                                .withAutomatic(new Automatic(true, List.of(Method.HYBRID))))
                .events(
                        withEvents
                                ? EventRules.NONE.withEncounters(new EventRules.Encounters(2, Optional.empty()))
                                : EventRules.NONE,
                        event -> {});
        Simulation whole = settings.threads(2).build(),
                parts = settings.threads(1).build();
        State end = whole.advanceTo(60);

        for (double time = 1.3; time < 60; time += 2.9) {
            parts.advanceTo(time);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            parts.save(new DataOutputStream(bytes));
            parts = settings.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        }

        assertThat(whole.integratorChanges())
                .isNotEmpty()
                .allMatch(change -> change.time() > 0)
                .isEqualTo(parts.integratorChanges());
        assertThat(parts.advanceTo(60)).isEqualTo(end);
    }

    /** A fast pass turns the path by 2 k / (b v^2). It comes after the steps have grown long. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-20})
    void adaptiveDoesNotStepOverALightBody(double probeMass) {
        Body far = Body.of("far", 1e6).at(0, 0, 1e4),
                rock = Body.of("rock", 1e-15),
                probe = Body.of("probe", probeMass).moving(1, 0, 0);

        State end = Simulation.of(
                        BodySystem.of(GRAVITY, far, rock, probe.at(-0.37, 1e-8, 0)), Integrator.of(Method.ADAPTIVE, 5))
                .advanceTo(20);

        assertThat(end.body("probe").velocity().y()).isCloseTo(-2e-7, withinPercentage(5));
    }

    @ParameterizedTest
    @EnumSource(names = {"WISDOM_HOLMAN", "ADAPTIVE", "HYBRID", "GAUSS_LEGENDRE"})
    void onlyAnUnboundBodyEscapesFromTheBodyNamed(Method method) {
        Body fast = Body.of("fast", 0).at(0, 3, 0).moving(0, 2, 0.1);
        List<Event> events = new ArrayList<>();
        Simulation simulation = Simulation.builder(
                        BodySystem.of(
                                GRAVITY,
                                STAR,
                                planet("giant", 0.01, 30, 0, 0),
                                planet("comet", 0, 9, 0.5, 90).moving(0.1, 0, 0.2),
                                fast),
                        Integrator.of(method, 0.1))
                .events(
                        EventRules.NONE.withEscape(new EventRules.Escape(10, false, List.of("star"), true)),
                        events::add)
                .build();

        simulation.advanceTo(50);

        assertThat(events).extracting(Event::body).containsExactly("fast");
        assertThat(simulation.warnings()).isEmpty();
        State then = Simulation.of(
                        BodySystem.of(GRAVITY, STAR, planet("giant", 0.01, 30, 0, 0), fast), Integrator.adaptive())
                .advanceTo(events.get(0).time());
        assertThat(then.body("fast")
                        .position()
                        .minus(then.body("star").position())
                        .norm())
                .isCloseTo(10, within(1e-4));
    }
}
