package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.ellipse;
import static dev.apsis.engine.Systems.energyDrift;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.event.EventRules.Collision;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EventsTest {
    private static final EventRules MERGE = EventRules.NONE.withCollisions(Collision.MERGE);
    private static final EventRules APSIDES = EventRules.NONE.withApsides(List.of(new Pair("planet", "star")));

    private final List<Event> events = new ArrayList<>();

    private Simulation watch(BodySystem system, Method method, double step, EventRules rules) {
        return Simulation.builder(system, Integrator.of(method, step))
                .events(rules, events::add)
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void findsAContactBetweenSteps(Method method) {
        BodySystem system = new BodySystem(
                List.of(
                        Body.of("target", 1).withRadius(0.01),
                        Body.of("shot", 0).at(-5, 0.005, 0).moving(10, 0, 0)),
                List.of());
        Simulation simulation = watch(system, method, 1, EventRules.NONE.withCollisions(Collision.STOP));
        assertThat(simulation.advanceTo(0.499).time()).isEqualTo(0.499);
        assertThat(events).isEmpty();
        assertThat(simulation.advanceTo(0.6).time()).isCloseTo(0.49913397, within(1e-8));
        assertThat(simulation.isStopped()).isTrue();
        assertThat(events).singleElement().extracting(Event::body, Event::other).containsExactly("shot", "target");
    }

    @ParameterizedTest
    @CsvSource({
        "WISDOM_HOLMAN, 0.1, 1",
        "WISDOM_HOLMAN, 25, 1",
        "WISDOM_HOLMAN, 0.3141592653589793, -1",
        "GAUSS_LEGENDRE, 0.1, -1",
        "ADAPTIVE, 0, 1",
        "KAHAN_LI_8, 0.01, 1"
    })
    void apsidesComeEveryHalfPeriod(Method method, double step, int direction) {
        watch(ellipse(0.5), method, step, APSIDES).advanceTo(direction * 20.5 * Math.PI);
        assertThat(events).hasSize(20);
        for (int i = 0; i < 20; i++) {
            assertThat(events.get(i).kind()).isEqualTo(i % 2 == 0 ? Event.Kind.PERIAPSIS : Event.Kind.APOAPSIS);
            assertThat(events.get(i).time()).isCloseTo(direction * (i + 1) * Math.PI, within(1e-11));
            assertThat(events.get(i).distance()).isCloseTo(i % 2 == 0 ? 0.5 : 1.5, within(1e-12));
        }
    }

    @Test
    void aCircleHasNoApsides() {
        watch(ellipse(0), Method.WISDOM_HOLMAN, 0.1, APSIDES).advanceTo(100);
        assertThat(events).isEmpty();
    }

    @Test
    void rulesThatCouldNeverApplyAreRefused() {
        BodySystem system =
                Systems.gravitating(Body.of("star", 1), Body.of("planet", 0).at(1, 0, 0));
        for (EventRules rules : List.of(
                EventRules.NONE.withApsides(List.of(new Pair("typo", "star"))),
                EventRules.NONE.withApsides(List.of(new Pair("planet", "typo"))),
                EventRules.NONE.withEncounters(new EventRules.Encounters(1, Optional.of("typo"))))) {
            assertThatThrownBy(() -> Simulation.builder(system, Integrator.adaptive())
                            .events(rules, event -> {})
                            .build())
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("'typo'");
        }
        assertThatThrownBy(() -> new EventRules.Escape(Double.NaN, true)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new EventRules.Encounters(-1, Optional.empty()))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void loggingAndRemovingTestParticlesChangeNoBit(Method method) {
        BodySystem system =
                with(threePlanets(), List.of(Body.of("runaway", 0).at(3, 0, 1).moving(2, 0, 0)));
        EventRules rules = MERGE.withApsides(List.of(new Pair("b", "star")))
                .withEncounters(new EventRules.Encounters(1.5, Optional.empty()));
        assertThat(watch(system, method, 0.1, rules).advanceTo(20.05)).isEqualTo(run(system, method, 0.1, 20.05));
        assertThat(events).extracting(Event::kind).contains(Event.Kind.ENCOUNTER, Event.Kind.APOAPSIS);
        if (method != Method.ADAPTIVE) {
            assertThat(watch(system, method, 0.1, rules.withEscape(new EventRules.Escape(9, false)))
                            .advanceTo(20.05))
                    .isEqualTo(run(threePlanets(), method, 0.1, 20.05));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAPFROG", "WISDOM_HOLMAN", "ADAPTIVE"})
    void twentyFourBodiesStrikeTogether(Method method) {
        List<Body> ring = IntStream.range(0, 24)
                .mapToObj(i -> {
                    Vector3 out = new Vector3(Math.cos(Math.PI * i / 12), Math.sin(Math.PI * i / 12), 0);
                    return Body.of("m" + i, 0.01).withCharge(1).withMotion(out, out.times(-1));
                })
                .toList();
        State end = watch(with(gravitating(Body.of("core", 1).withRadius(0.5)), ring), method, 0.05, MERGE)
                .advanceTo(1);
        assertThat(events).hasSize(24);
        assertThat(end.bodies()).hasSize(1);
        assertThat(end.body("core").mass()).isCloseTo(1.24, within(1e-14));
        assertThat(end.body("core").charge()).isEqualTo(24);
        assertThat(end.body("core").velocity().norm()).isLessThan(1e-14);
    }

    @Test
    void aMergerNearAThirdBodyIsBookedApartFromDrift() {
        BodySystem system = gravitating(
                Body.of("a", 1).withRadius(0.2),
                Body.of("b", 0.5).withRadius(0.2).at(1, 0, 0).moving(0, 0.3, 0),
                Body.of("c", 2).at(0, 3, 0).moving(1, 0, 0));
        Simulation simulation = watch(system, Method.ADAPTIVE, 0, MERGE);
        Invariants start = simulation.invariants(simulation.advanceTo(0));
        assertThat(energyDrift(simulation, 2, 50)).isLessThan(1e-14);
        Invariants end = simulation.invariants(simulation.advanceTo(2));
        assertThat(Math.abs(end.energy() - start.energy())).isGreaterThan(0.1);
        assertThat(end.momentum().minus(start.momentum()).norm()).isLessThan(1e-15);
        assertThat(end.plus(simulation.booked())
                        .angularMomentum()
                        .minus(start.angularMomentum())
                        .norm())
                .isLessThan(1e-14);
    }

    @Test
    void aListenerThatThrowsDoesNotCancelTheCollision() {
        BodySystem system =
                gravitating(Body.of("a", 1).withRadius(0.5), Body.of("b", 0.1).at(1, 0, 0));
        Simulation simulation = Simulation.builder(system, Integrator.adaptive())
                .events(MERGE, event -> {
                    events.add(event);
                    throw new IllegalStateException("the disk is full");
                })
                .build();

        assertThatThrownBy(() -> simulation.advanceTo(2)).hasMessage("the disk is full");

        assertThat(simulation.advanceTo(2).bodies())
                .singleElement()
                .extracting(Body::mass)
                .isEqualTo(1.1);
        assertThat(events).hasSize(1);
    }

    /** Without forces, two bodies are closest at t = -r.v / v.v. */
    @Property(tries = 20, seed = "1")
    void everyClosePassInACrowdIsFound(@ForAll @IntRange(min = 2, max = 300) int count) {
        List<Body> bodies = new ArrayList<>(Systems.cloud(count));
        bodies.replaceAll(body ->
                body.charge() > 0 ? body : Body.of(body.name(), 0).withMotion(body.position(), body.velocity()));
        int expected = 0;
        for (int i = 0; i < count; i++) {
            for (Body other : bodies.subList(0, i)) {
                Vector3 r = bodies.get(i).position().minus(other.position()),
                        v = bodies.get(i).velocity().minus(other.velocity());
                double time = -r.dot(v) / v.dot(v);
                boolean massive = other.mass() + bodies.get(i).mass() > 0;
                expected +=
                        massive && time > 0 && time < 3 && r.plus(v.times(time)).norm() < 0.1 ? 1 : 0;
            }
        }
        events.clear();

        watch(
                        new BodySystem(bodies, List.of()),
                        Method.LEAPFROG,
                        1,
                        EventRules.NONE.withEncounters(new EventRules.Encounters(0.1, Optional.empty())))
                .advanceTo(3);

        assertThat(events).hasSize(expected);
    }

    /** No bound rules out an apsis, so with that rule added every step is searched. */
    @Property(tries = 40, seed = "1")
    void skippingQuietStepsMissesNoEvent(@ForAll long seed) {
        Random random = new Random(seed);
        List<Body> bodies = new ArrayList<>(List.of(Body.of("star", 1).withRadius(0.05)));
        for (int i = 0; i < 3; i++) {
            double r = (1 + random.nextDouble()) * (1 << i), speed = (0.7 + 0.6 * random.nextDouble()) / Math.sqrt(r);
            bodies.add(Body.of("p" + i, i == 1 ? 0 : 1e-4 * random.nextDouble())
                    .withRadius(0.05)
                    .at(r, 0, 0)
                    .moving(0.1 * random.nextGaussian(), speed, 0));
        }
        BodySystem system = new BodySystem(bodies, List.of(GRAVITY));
        EventRules rules = MERGE.withEscape(new EventRules.Escape(12, false))
                .withEncounters(new EventRules.Encounters(0.3, Optional.empty()));
        events.clear();
        State searched = watch(system, Method.WISDOM_HOLMAN, 0.05, rules.withApsides(List.of(new Pair("p2", "star"))))
                .advanceTo(400);
        List<Event> all = events.stream()
                .filter(event -> !event.kind().name().endsWith("APSIS"))
                .toList();
        events.clear();

        assertThat(watch(system, Method.WISDOM_HOLMAN, 0.05, rules).advanceTo(400))
                .isEqualTo(searched);
        assertThat(events).isEqualTo(all);
    }

    /** The two circle in opposite senses, so their centres would meet after a quarter of a turn. */
    @Test
    void aMergerAmongManyPlanetsComesOnTime() {
        List<Body> bodies = new ArrayList<>(List.of(
                Body.of("east", 2e-12).withRadius(0.01).at(1, 0, 0).moving(0, 1, 0),
                Body.of("west", 1e-12).withRadius(0.01).at(-1, 0, 0).moving(0, 1, 0)));
        Systems.belt(60)
                .forEach(body -> bodies.add(Body.of(body.name(), 1e-11).withMotion(body.position(), body.velocity())));

        State end = watch(with(gravitating(Body.of("star", 1)), bodies), Method.WISDOM_HOLMAN, 0.1, MERGE)
                .advanceTo(1.6);

        assertThat(events).singleElement().extracting(Event::body, Event::other).containsExactly("west", "east");
        assertThat(events.get(0).time()).isCloseTo(Math.acos(0.01), within(1e-8));
        assertThat(end.body("east").mass()).isCloseTo(3e-12, within(1e-26));
    }

    @Test
    void aBallBouncesBackToItsHeight() {
        BodySystem system = gravitating(
                Body.of("ground", 1).withRadius(0.5).asFixed(),
                Body.of("ball", 0.1).at(1, 0, 0));
        double fall = (0.5 + Math.PI / 4) / Math.sqrt(2);
        Body ball = watch(system, Method.GAUSS_LEGENDRE, 0.05, EventRules.NONE.withCollisions(Collision.BOUNCE))
                .advanceTo(10 * fall)
                .body("ball");
        assertThat(events).hasSize(5);
        assertThat(ball.position().x()).isCloseTo(1, within(1e-12));
    }

    @Test
    void equalBallsExchangeTheirVelocities() {
        BodySystem system = new BodySystem(
                List.of(
                        Body.of("a", 2).withRadius(0.5).moving(1, 0, 0),
                        Body.of("b", 2).withRadius(0.5).at(3, 0, 0)),
                List.of());
        State end = watch(system, Method.LEAPFROG, 0.7, EventRules.NONE.withCollisions(Collision.BOUNCE))
                .advanceTo(5);
        assertThat(distance(
                        end.bodies(),
                        List.of(Body.of("a", 2).at(2, 0, 0), Body.of("b", 2).at(6, 0, 0))))
                .isLessThan(1e-14);
    }

    @Test
    void onlyABodyThatMovesOutwardEscapes() {
        BodySystem system = new BodySystem(
                List.of(Body.of("sun", 1), Body.of("visitor", 0).at(-20, 3, 0).moving(1, 0, 0)), List.of());
        Simulation simulation =
                watch(system, Method.LEAPFROG, 0.7, EventRules.NONE.withEscape(new EventRules.Escape(5, false)));
        assertThat(simulation.advanceTo(24.01).bodies()).extracting(Body::name).containsExactly("sun");
        assertThat(events).singleElement().extracting(Event::time).matches(time -> Math.abs(time - 24) < 1e-13);
        assertThat(simulation.testParticlesBooked().energy()).isEqualTo(0.5);
    }

    @Test
    void restitutionScalesTheReboundAndTheLossIsBooked() {
        BodySystem system = new BodySystem(
                List.of(
                        Body.of("a", 1).moving(1, 0.5, 0).withRadius(0.5),
                        Body.of("b", 3).at(3, 0, 0).moving(0, 0.5, 0).withRadius(0.5)),
                List.of());
        Simulation simulation = watch(
                system,
                Method.LEAPFROG,
                0.3,
                EventRules.NONE.withCollisions(EventRules.Collision.BOUNCE).withRestitution(0.6));

        assertThat(Systems.energyDrift(simulation, 5, 5)).isLessThan(1e-14);
        State end = simulation.advanceTo(5);
        assertThat(end.body("a").velocity().minus(new Vector3(-0.2, 0.5, 0)).norm())
                .isLessThan(1e-14);
        assertThat(end.body("b").velocity().minus(new Vector3(0.4, 0.5, 0)).norm())
                .isLessThan(1e-14);
    }

    @Test
    void aRunGoesOnWhenNoBodyIsLeft() {
        BodySystem system = new BodySystem(List.of(Body.of("only", 0).moving(1, 0, 0)), List.of(GRAVITY));
        for (Method method : EnumSet.complementOf(EnumSet.of(Method.HYBRID))) {
            assertThat(watch(system, method, 0.7, EventRules.NONE.withEscape(new EventRules.Escape(5, false)))
                            .advanceTo(100)
                            .bodies())
                    .isEmpty();
        }
    }
}
