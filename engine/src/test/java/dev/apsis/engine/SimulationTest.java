package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.ellipse;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.planets;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.snapshot;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.drift.Sample;
import dev.apsis.engine.event.Condition;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.event.Measure;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    @Test
    void theClockDoesNotRound() {
        Simulation simulation = Simulation.of(ellipse(0.1), Integrator.of(Method.LEAPFROG, 0.1));
        assertThat(simulation.advanceTo(1).time()).isEqualTo(1);
        assertThat(simulation.steps()).isEqualTo(10);
        assertThat(simulation.forceEvaluations()).isEqualTo(10);
    }

    @ParameterizedTest
    @EnumSource
    void observingChangesNothing(Method method) {
        State once = run(threePlanets(), method, 0.1, 20.03);
        for (int samples : new int[] {7, 1000}) {
            Simulation simulation = Simulation.builder(threePlanets(), Integrator.of(method, 0.1))
                    .megno(samples == 7 && method.refusalOfTangents(List.of()).isEmpty())
                    .build();
            for (int sample = 0; sample < samples; sample++) {
                simulation.advanceTo(20.03 * sample / samples);
            }
            assertThat(simulation.advanceTo(20.03)).isEqualTo(once);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSampleBetweenStepsIsAsAccurateAsOneOnThem(Method method) {
        Simulation exact = Simulation.of(threePlanets(), Integrator.of(Method.GAUSS_LEGENDRE, 0.013));
        double onAStep = distance(
                run(threePlanets(), method, 0.1, 10).bodies(),
                exact.advanceTo(10).bodies());
        assertThat(distance(
                        run(threePlanets(), method, 0.1, 10.07).bodies(),
                        exact.advanceTo(10.07).bodies()))
                .isLessThan(1.5 * onAStep + 1e-14);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"RUNGE_KUTTA_4", "BLOCK_STEPS"})
    void retracesItsSteps(Method method) {
        Simulation simulation = Simulation.of(threePlanets(), Integrator.of(method, 0.1));
        simulation.advanceTo(-30);
        assertThat(distance(simulation.advanceTo(0).bodies(), threePlanets().bodies()))
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"ADAPTIVE", "BLOCK_STEPS"})
    void testParticlesChangeNoBitOfThePlanets(Method method) {
        for (int planets : new int[] {1, 3}) {
            BodySystem system = new BodySystem(threePlanets().bodies().subList(0, planets + 1), List.of(GRAVITY));
            List<Body> alone = run(system, method, 0.05, 1.02).bodies();
            assertThat(run(with(system, belt(100)), method, 0.05, 1.02).bodies())
                    .startsWith(alone.toArray(Body[]::new));
            assertThat(run(with(system, belt(1500)), method, 0.05, 1.02).bodies())
                    .startsWith(alone.toArray(Body[]::new));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void aTestParticleMovesLikeAVeryLightBody(Method method) {
        List<Body> light = belt(20).stream()
                .map(body -> Body.of(body.name(), 1e-30).withMotion(body.position(), body.velocity()))
                .toList();
        assertThat(distance(
                        run(with(threePlanets(), belt(20)), method, 0.05, 3).bodies(),
                        run(with(threePlanets(), light), method, 0.05, 3).bodies()))
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void aSnapshotGoesOnWithTheSameBits(Method method) throws IOException {
        List<Event> unbrokenEvents = new ArrayList<>(), resumedEvents = new ArrayList<>();
        Simulation unbroken = eventful(method, unbrokenEvents).build(),
                resumed = eventful(method, resumedEvents).build();
        for (double time = 0.37; time < 12; time += 0.37) {
            resumed.advanceTo(time);
            resumed = eventful(method, resumedEvents).restore(snapshot(resumed));
        }
        assertThat(resumed.advanceTo(12)).isEqualTo(unbroken.advanceTo(12));
        assertThat(resumed.chaos()).isEqualTo(unbroken.chaos());
        assertThat(resumed.booked()).isEqualTo(unbroken.booked());
        assertThat(resumed.steps()).isEqualTo(unbroken.steps());
        assertThat(resumedEvents)
                .isEqualTo(unbrokenEvents)
                .extracting(Event::kind)
                .as("eventful() has every kind")
                .contains(Event.Kind.values());
    }

    @Test
    void theStepCountGoesPastTwoToThe31() throws IOException {
        Integrator integrator = Integrator.of(Method.LEAPFROG, 0.5);
        byte[] bytes = snapshot(Simulation.of(ellipse(0.1), integrator)).readAllBytes();
        // The name and version of this section are followed by the count of steps, and then by the clock's.
        int counts =
                new String(bytes, StandardCharsets.ISO_8859_1).indexOf("counts") + "counts".length() + Integer.BYTES;
        ByteBuffer.wrap(bytes).putDouble(counts + Double.BYTES, Integer.MAX_VALUE - 1);
        Simulation late = Simulation.builder(ellipse(0.1), integrator)
                .restore(new DataInputStream(new ByteArrayInputStream(bytes)));
        assertThat(late.advanceTo(0x1p30 + 4).bodies())
                .isEqualTo(run(ellipse(0.1), Method.LEAPFROG, 0.5, 5).bodies());
        assertThat(late.time()).isEqualTo(0x1p30 + 4);
    }

    @ParameterizedTest
    @EnumSource
    void twoBodiesAtOnePointFailByName(Method method) {
        BodySystem system = gravitating(Body.of("star", 90).at(5, 0, 0), Body.of("a", 1), Body.of("b", 1));
        assertThatThrownBy(() -> run(system, method, 0.1, 1))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContainingAll("t = 0.0", "'kepler'", "'a'");
    }

    @Test
    void aLawThatTurnsToNaNFailsAtThatStep() {
        record Cliff(Coupling coupling) implements PairLaw {
            @Override
            public double energy(double r) {
                return 0;
            }

            @Override
            public double slope(double r) {
                return r < 1001 ? 0 : Double.NaN;
            }

            @Override
            public double curvature(double r) {
                return 0;
            }
        }
        BodySystem system = BodySystem.of(
                Force.of("cliff", new Cliff(Coupling.NONE)),
                Body.of("post", 1).asFixed(),
                Body.of("walker", 1).at(1, 0, 0).moving(1, 0, 0));
        Simulation simulation = Simulation.of(system, Integrator.of(Method.LEAPFROG, 1));
        assertThatThrownBy(() -> simulation.advanceTo(5000))
                .hasMessageContainingAll("t = 1000.0", "'cliff'", "'walker'");
        assertThat(simulation.advanceTo(1000).body("walker").position().x()).isEqualTo(1001);
    }

    @ParameterizedTest
    @EnumSource
    void aMemberOfAnEnsembleHasTheBitsThatItHasAlone(Method method) {
        for (BodySystem base : List.of(
                ellipse(0.9),
                threePlanets(),
                with(threePlanets(), belt(3)),
                with(ellipse(0.5), List.of(Body.of("post", 0.1).at(9, 9, 9).asFixed())))) {
            double step = method == Method.GAUSS_LEGENDRE ? 0.01 : 0.05;
            List<BodySystem> systems = IntStream.range(0, 13)
                    .mapToObj(i -> new BodySystem(base.bodies(), List.of(Force.gravity(1 + 0.01 * i))))
                    .toList();
            List<Simulation> members = systems.stream()
                    .map(system -> Simulation.of(system, Integrator.of(method, step)))
                    .toList();
            // Block steps take a lone pair all the way at once.
            assertThat(Simulation.stepTogether(members, 4.02, 3) && method != Method.BLOCK_STEPS)
                    .isFalse();
            assertThat(Simulation.stepTogether(members, 4.02, 10_000)).isTrue();
            for (int i = 0; i < members.size(); i++) {
                assertThat(members.get(i).advanceTo(4.02)).isEqualTo(run(systems.get(i), method, step, 4.02));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAPFROG", "ADAPTIVE"})
    void whatALawThrowsIsTheCauseOfTheFailure(Method method) {
        IOException lost = new IOException("the table is gone");
        record Broken(Coupling coupling, IOException problem) implements PairLaw {
            @Override
            public double energy(double r) {
                return 0;
            }

            @Override
            public double slope(double r) {
                return this.<RuntimeException>raise();
            }

            @Override
            public double curvature(double r) {
                return 0;
            }

            @SuppressWarnings("unchecked")
            private <T extends Throwable> double raise() throws T {
                throw (T) problem;
            }
        }
        BodySystem system =
                new BodySystem(Systems.cloud(600), List.of(Force.of("broken", new Broken(Coupling.MASSES, lost))));
        Simulation simulation = Simulation.builder(system, Integrator.of(method, 0.1))
                .threads(2)
                .build();

        assertThatThrownBy(() -> simulation.advanceTo(1))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContaining("'broken'")
                .cause()
                .isSameAs(lost);
    }

    /** This JVM has vectors, whose lanes cover the fixed bodies too. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HYBRID", "BLOCK_STEPS"})
    void twoFixedBodiesAtOnePointActAsOne(Method method) {
        Body planet = Body.of("planet", 1e-3).at(1, 0, 0).moving(0, 1, 0);
        BodySystem system = gravitating(
                planet, Body.of("a", 0.75).asFixed(), Body.of("b", 0.25).asFixed());
        Simulation simulation = Simulation.builder(system, Integrator.of(method, 0.001))
                .megno(true)
                .build();

        assertThat(simulation.advanceTo(1).body("planet").position().x()).isCloseTo(Math.cos(1), within(1e-6));
        assertThat(simulation.chaos().orElseThrow().megno()).isFinite();
    }

    @Test
    void aFieldOfATestParticleReachesAllTheOthers() {
        List<Body> bodies = new ArrayList<>(List.of(Body.of("lamp", 0)));
        IntStream.range(0, 3000).forEach(i -> bodies.add(Body.of("moth " + i, 0).at(1, i, 0)));
        Force spring = Force.of("spring", new Laws.Trough(1, Optional.of("lamp")));

        State end = run(new BodySystem(bodies, List.of(spring)), Method.KAHAN_LI_8, 0.1, 1);

        assertThat(end.bodies().subList(1, 3001))
                .allMatch(moth -> Math.abs(moth.position().x() - Math.cos(1)) < 1e-12);
        bodies.add(Body.of("stone", 1).at(3, 0, 0));
        assertThatThrownBy(() -> new BodySystem(bodies, List.of(spring)))
                .hasMessageContainingAll("'spring'", "massless source 'lamp'");
    }

    @Test
    void driftIsMeasuredOnAReturnToTheStart() {
        Simulation simulation = Simulation.of(ellipse(0.5), Integrator.of(Method.RUNGE_KUTTA_4, 0.2));
        DriftMonitor monitor = DriftMonitor.of(simulation, ellipse(0.5), List.of());
        monitor.advanceTo(50);

        Sample back = monitor.advanceTo(0);

        Body planet = back.state().body("planet");
        double energy = planet.velocity().dot(planet.velocity()) / 2
                - 1 / planet.position().norm();
        assertThat(Math.abs(energy + 0.5)).isGreaterThan(1e-3);
        assertThat(back.drift(Quantity.ENERGY).orElseThrow()).isCloseTo((energy + 0.5) / 0.5, within(1e-12));
    }

    @Test
    void aFailingMemberLeavesTheOthersToFinish() {
        List<Simulation> members = IntStream.range(0, 8)
                .mapToObj(i -> Simulation.of(
                        gravitating(Body.of("a", 1), Body.of("b", 1).at(i, 0, 0)),
                        Integrator.of(Method.LEAPFROG, 0.01)))
                .toList();
        assertThat(Simulation.stepTogether(members, 0.5, 1000)).isTrue();
        assertThat(members.subList(1, 8)).allMatch(member -> member.steps() == 50);
        assertThatThrownBy(() -> members.get(0).advanceTo(0.5)).hasMessageContaining("same point");
    }

    @Test
    void steppingTogetherRefusesABadTargetBeforeAnyMemberMoves() {
        List<Simulation> members = fourAlike();
        assertThatThrownBy(() -> Simulation.stepTogether(members, 1, -3)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Simulation.stepTogether(members, Double.POSITIVE_INFINITY, 3))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(members).allMatch(member -> member.steps() == 0 && member.time() == 0);
    }

    @Test
    void aMemberListedTwiceIsSteppedOnce() {
        List<Simulation> members = new ArrayList<>(fourAlike());
        members.add(members.get(0));
        assertThat(Simulation.stepTogether(members, 1, 5)).isFalse();
        assertThat(members.get(0).steps()).isEqualTo(5);
        assertThat(members.get(0).advanceTo(1)).isEqualTo(run(ellipse(0.1), Method.LEAPFROG, 0.01, 1));
    }

    private static List<Simulation> fourAlike() {
        return IntStream.range(0, 4)
                .mapToObj(i -> Simulation.of(ellipse(0.1), Integrator.of(Method.LEAPFROG, 0.01)))
                .toList();
    }

    private static Simulation.Builder eventful(Method method, List<Event> events) {
        List<Body> extras = List.of(
                Body.of("runaway", 0).at(3, 0, 1).moving(2, 0, 0),
                Body.of("ram", 1e-4).at(0, -3, 2).withRadius(0.2).moving(0, 0.5, -0.33),
                Body.of("dust", 0).at(0, 0, 3).withRadius(0.3));
        EventRules rules = EventRules.NONE
                .withCollisions(EventRules.Collision.MERGE)
                .withEscape(new EventRules.Escape(8, false))
                .withEncounters(new EventRules.Encounters(2, Optional.of("b")))
                .withApsides(List.of(new Pair("b", "star")))
                .withTransits(new EventRules.Transits("star", new Vector3(1, 0, 0)))
                .withConditions(List.of(Condition.of(
                        Measure.of(
                                "x",
                                List.of("b"),
                                state -> state.body("b").position().x()),
                        Condition.Direction.BOTH)))
                .withMeasures(List.of(Measure.of(
                        "height",
                        List.of("runaway"),
                        state -> state.body("runaway").position().z())));
        return Simulation.builder(with(threePlanets(), extras), Integrator.of(method, 0.02))
                .megno(method != Method.HYBRID)
                .events(rules, events::add);
    }
}
