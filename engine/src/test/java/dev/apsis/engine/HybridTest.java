package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.energyDrift;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.snapshot;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HybridTest {
    private static final double STEP = 0.1;

    /** Two planets of Jupiter's mass that meet about a time of 1 after the start. */
    private static BodySystem deepPass(double miss) {
        Integrator exact = Integrator.adaptive();
        double speed = Math.sqrt(4e-3 / miss + 0.09) / 2;
        BodySystem closest = gravitating(
                Body.of("star", 1),
                Body.of("b", 1e-3).at(1 - miss / 2, 0, 0).moving(0, 1 + speed, 0),
                Body.of("c", 1e-3).at(1 + miss / 2, 0, 0).moving(0, 1 - speed, 0));
        return new BodySystem(Simulation.of(closest, exact).advanceTo(-1.03).bodies(), closest.forces());
    }

    private static double error(BodySystem system, Integrator integrator, double time) {
        return distance(
                Simulation.of(system, integrator).advanceTo(time).bodies(),
                Simulation.of(system, Integrator.adaptive()).advanceTo(time).bodies());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
    void followsAPassDeepInsideTheHillSphere(double miss) {
        Integrator hybrid = Integrator.of(Method.HYBRID, STEP / 4);

        assertThat(error(deepPass(miss), hybrid, 2)).isLessThan(2e-3);
        assertThat(energyDrift(Simulation.of(deepPass(miss), hybrid), 2, 20)).isLessThan(1e-5);
        assertThat(error(deepPass(miss), Integrator.of(Method.WISDOM_HOLMAN, STEP / 4), 2))
                .isGreaterThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1e-4})
    void followsAnOrbitThatGrazesTheStar(double mass) {
        BodySystem system = gravitating(
                Body.of("star", 1),
                Body.of("giant", 1e-3).at(0, 5, 0).moving(-Math.sqrt(0.2), 0, 0),
                Body.of("comet", mass).at(1.999, 0, 0).moving(0, 0, Math.sqrt(0.001 / 1.999)));

        assertThat(error(system, Integrator.of(Method.HYBRID, STEP), 6 * Math.PI))
                .isLessThan(1e-4);
    }

    @Test
    void takesAnotherLawThroughAPass() {
        List<Body> charged = deepPass(1e-2).bodies().stream()
                .map(body -> body.name().equals("star") ? body : body.withCharge(5e-4))
                .toList();
        List<List<Force>> laws = List.of(
                List.of(GRAVITY, Force.of("coulomb", InverseSquare.coulomb(1))),
                List.of(GRAVITY, new Force("spring", new Spring(1e-4, 0), Set.of("b", "c"))));
        for (List<Force> forces : laws) {
            BodySystem system = new BodySystem(charged, forces);

            assertThat(error(system, Integrator.of(Method.HYBRID, STEP / 4), 2)).isLessThan(2e-3);
            assertThat(distance(
                            run(system, Method.HYBRID, STEP / 4, 2).bodies(),
                            run(deepPass(1e-2), Method.HYBRID, STEP / 4, 2).bodies()))
                    .isGreaterThan(0.02);
        }
    }

    @Test
    void retracesAPass() {
        BodySystem system = deepPass(1e-2);
        BodySystem after = new BodySystem(run(system, Method.HYBRID, STEP, 2).bodies(), system.forces());

        assertThat(distance(run(after, Method.HYBRID, STEP, -2).bodies(), system.bodies()))
                .isLessThan(1e-10);
    }

    @Test
    void testParticlesChangeNoBitOfTheOthers() {
        List<Body> particles = new ArrayList<>(belt(2100));
        Body planet = deepPass(1e-3).bodies().get(1);
        particles.add(Body.of("moon", 0)
                .withMotion(
                        planet.position().plus(new Vector3(0, 0, 0.01)),
                        planet.velocity().plus(new Vector3(0.3, 0, 0))));
        particles.add(Body.of("grazer", 0).at(0, 0, 0.8).moving(0.02, 0, 0));

        List<Body> crowded = Simulation.builder(with(deepPass(1e-3), particles), Integrator.of(Method.HYBRID, STEP))
                .threads(2)
                .build()
                .advanceTo(3.05)
                .bodies();

        assertThat(crowded.subList(0, 3))
                .isEqualTo(run(deepPass(1e-3), Method.HYBRID, STEP, 3.05).bodies());
        assertThat(crowded)
                .isEqualTo(run(with(deepPass(1e-3), particles), Method.HYBRID, STEP, 3.05)
                        .bodies());
    }

    @Test
    void samplesAndSnapshotsInsideAPassChangeNoBit() throws IOException {
        BodySystem system = with(
                deepPass(1e-3), List.of(Body.of("grazer", 1e-6).at(0, 0, 0.8).moving(0.02, 0, 0)));
        Simulation.Builder settings = Simulation.builder(system, Integrator.of(Method.HYBRID, STEP));
        Simulation resumed = settings.build();
        for (double time = 0.037; time < 2; time += 0.037) {
            resumed.advanceTo(time);
            resumed = settings.restore(snapshot(resumed));
        }

        assertThat(resumed.advanceTo(2)).isEqualTo(settings.build().advanceTo(2));
    }

    /** All three stones strike within one step, the last listed first. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void findsCollisionsInsideAPassInTheOrderOfTime(double mass) {
        List<Body> bodies = new ArrayList<>(List.of(
                Body.of("star", 1),
                Body.of("giant", 1e-3).at(1, 0, 0).moving(0, 1, 0).withRadius(1e-3)));
        for (int i = 0; i < 3; i++) {
            bodies.add(Body.of("stone" + i, mass)
                    .at(1, 0, 0.03 - 0.005 * i)
                    .moving(0, 1, -0.4)
                    .withRadius(1e-5)
                    .asSmall());
        }
        BodySystem system = new BodySystem(bodies, List.of(GRAVITY));
        List<Event> found = collisions(system, Integrator.of(Method.HYBRID, STEP)),
                exact = collisions(system, Integrator.adaptive());

        assertThat(found).extracting(Event::body).containsExactly("stone2", "stone1", "stone0");
        for (int i = 0; i < 3; i++) {
            assertThat(found.get(i).time()).isCloseTo(exact.get(i).time(), within(1e-6));
        }
    }

    private static List<Event> collisions(BodySystem system, Integrator integrator) {
        List<Event> events = new ArrayList<>();
        Simulation.builder(system, integrator)
                .events(EventRules.NONE.withCollisions(EventRules.Collision.MERGE), events::add)
                .build()
                .advanceTo(0.3);
        return events;
    }

    @Test
    void membersInLanesHaveTheBitsAndEventsOfMembersAlone() {
        EventRules rules =
                EventRules.NONE.withCollisions(EventRules.Collision.MERGE).withEscape(new EventRules.Escape(6, false));
        List<List<Object>> together = new ArrayList<>(), alone = new ArrayList<>();
        List<Simulation> members = new ArrayList<>();
        for (int member = 0; member < 7; member++) {
            List<Body> bodies = new ArrayList<>(List.of(Body.of("star", 1).withRadius(0.01)));
            for (int i = 0; i < 2 + member % 3; i++) {
                double radius = 1 + 0.3 * i, angle = i * (2 + 0.1 * member), speed = Math.sqrt(1 / radius);
                bodies.add(Body.of("p" + i, 3e-3)
                        .withRadius(2e-3)
                        .at(radius * Math.cos(angle), radius * Math.sin(angle), 0.01 * i)
                        .moving(-speed * Math.sin(angle), speed * Math.cos(angle), 0));
            }
            Simulation.Builder settings =
                    Simulation.builder(new BodySystem(bodies, List.of(GRAVITY)), Integrator.of(Method.HYBRID, 0.2));
            together.add(new ArrayList<>());
            alone.add(new ArrayList<>());
            Simulation single = settings.events(rules, alone.get(member)::add).build();
            alone.get(member).addAll(List.of(single.advanceTo(2000), single.steps(), single.forceEvaluations()));
            members.add(settings.events(rules, together.get(member)::add).build());
        }

        assertThat(Simulation.stepTogether(members, 2000, Long.MAX_VALUE)).isTrue();

        for (int i = 0; i < members.size(); i++) {
            together.get(i)
                    .addAll(List.of(
                            members.get(i).advanceTo(2000),
                            members.get(i).steps(),
                            members.get(i).forceEvaluations()));
        }
        assertThat(together).isEqualTo(alone);
        assertThat(alone.stream()
                        .flatMap(List::stream)
                        .filter(Event.class::isInstance)
                        .map(event -> ((Event) event).kind()))
                .contains(Event.Kind.COLLISION, Event.Kind.ESCAPE);
    }

    @Test
    void refusesByNameWhatItCannotTake() {
        Integrator hybrid = Integrator.of(Method.HYBRID, STEP);
        Body post = Body.of("post", 1).at(9, 9, 9).asFixed(),
                pole = Body.of("pole", 1).at(-9, 9, 9).asFixed();

        assertThatThrownBy(() ->
                        Simulation.builder(threePlanets(), hybrid).megno(true).build())
                .hasMessageContainingAll("MEGNO", "'hybrid'");
        assertThatThrownBy(() -> Simulation.of(gravitating(post, pole), hybrid))
                .hasMessageContainingAll("'post'", "'pole'");
        assertThatThrownBy(() -> Simulation.of(with(gravitating(post), List.of(Body.of("planet", 1e-3))), hybrid)
                        .add(pole))
                .hasMessageContainingAll("'post'", "'pole'");
        assertThatThrownBy(() -> Simulation.of(gravitating(Body.of("dust", 0)), hybrid))
                .hasMessageContaining("central body");
    }
}
