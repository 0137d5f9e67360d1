package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.orbit.Hierarchy;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.engine.orbit.Orbits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HierarchyTest {
    private static final List<Force> LAWS = List.of(GRAVITY);

    /** A system whose smallest orbit has a = 1, and that orbit's period. */
    private record Kind(List<Body> bodies, double innerMass) {
        double period() {
            return 2 * Math.PI / Math.sqrt(innerMass);
        }
    }

    private static List<Body> one(String name, double mass) {
        return List.of(Body.of(name, mass));
    }

    /** Puts the barycentre of the second group on a slightly eccentric and tilted orbit around that of the first. */
    private static List<Body> pair(List<Body> inner, double a, List<Body> outer) {
        Body centre = Body.barycentre(inner), body = Body.barycentre(outer);
        Body placed = OrbitalElements.ofSemiMajorAxis(centre.mass() + body.mass(), a, 0.05)
                .oriented(0.2, a, 2 * a)
                .atMeanAnomaly(3 * a)
                .place(body, centre);
        return Stream.concat(inner.stream(), Orbits.moveGroup(outer, placed).stream())
                .toList();
    }

    private static Kind kind(String name) {
        List<Body> binary = pair(one("A", 1), 1, one("B", 0.5));
        List<Body> first = pair(pair(one("giant", 1e-3), 1, one("io", 1e-7)), 2.7, one("callisto", 1e-7));
        List<Body> second = pair(one("ringed", 3e-4), 2, one("titan", 1e-7));
        return switch (name) {
            case "moons of two planets" -> new Kind(pair(pair(one("star", 1), 500, first), 1000, second), 1e-3);
            case "moons of one planet" -> new Kind(pair(one("star", 1), 500, first), 1e-3);
            case "planets of either star" ->
                new Kind(pair(pair(one("A", 1), 1.5, one("a", 1e-3)), 40, pair(one("B", 0.5), 1, one("b", 1e-3))), 0.5);
            case "planets of both" -> new Kind(pair(pair(binary, 8, one("b", 1e-4)), 15, one("c", 1e-4)), 1.5);
            case "a triple" -> new Kind(pair(binary, 30, one("C", 0.7)), 1.5);
            case "a pair around a heavier star" -> new Kind(pair(binary, 40, one("C", 3)), 1.5);
            case "two pairs" -> new Kind(pair(binary, 40, pair(one("C", 0.9), 1.2, one("D", 0.8))), 1.5);
            case "test particles at every level" ->
                new Kind(
                        pair(
                                pair(
                                        pair(
                                                pair(one("A", 2), 1.5, one("of A", 0)),
                                                40,
                                                pair(pair(one("C", 0.5), 1, one("of C", 0)), 2, one("planet", 1e-5))),
                                        300,
                                        one("of all", 0)),
                                900,
                                one("far", 1e-3)),
                        0.5);
            case "a particle around the lighter pair" ->
                new Kind(pair(one("C", 3), 200, pair(binary, 8, one("dust", 0))), 1.5);
            default -> throw new AssertionError(name);
        };
    }

    static Stream<String> kinds() {
        return Stream.of(
                "moons of two planets",
                "moons of one planet",
                "planets of either star",
                "planets of both",
                "a triple",
                "a pair around a heavier star",
                "two pairs",
                "test particles at every level",
                "a particle around the lighter pair");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void followsCollocationInAnyListingOrder(String name) {
        Kind kind = kind(name);
        double step = kind.period() / 30, time = 100 * kind.period();
        State exact = run(new BodySystem(kind.bodies(), LAWS), Method.GAUSS_LEGENDRE, step, time);
        List<Body> listed = new ArrayList<>(kind.bodies());
        for (int order = 0; order < 3; order++) {
            Collections.shuffle(listed, new Random(order));
            for (Method method : List.of(Method.WISDOM_HOLMAN, Method.ABA_10_6_4)) {
                for (Body body :
                        run(new BodySystem(listed, LAWS), method, step, time).bodies()) {
                    assertThat(body.position()
                                    .minus(exact.body(body.name()).position())
                                    .norm())
                            .as("%s, %s", method, body.name())
                            .isLessThan(1e-5);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void lanesResumesAndTheTangentVectorChangeNoBit(String name) throws IOException {
        Kind kind = kind(name);
        double time = 20 * kind.period();
        Simulation.Builder settings = Simulation.builder(
                new BodySystem(kind.bodies(), LAWS), Integrator.of(Method.WISDOM_HOLMAN, kind.period() / 30));
        State alone = settings.build().advanceTo(time);
        List<Simulation> members = Stream.generate(settings::build).limit(5).toList();
        Simulation.stepTogether(members, time, 300);

        assertThat(settings.restore(snapshot(members.get(3))).advanceTo(time)).isEqualTo(alone);
        Simulation withTangent = settings.megno(true).build();
        assertThat(withTangent.advanceTo(time)).isEqualTo(alone);
        withTangent.advanceTo(50 * time);
        assertThat(withTangent.chaos().orElseThrow().megno()).isCloseTo(2, within(0.3));
    }

    @Test
    void aFieldMovesATreeAsItDoesUnderCollocation() {
        Kind kind = kind("two pairs");
        List<Body> bodies = new ArrayList<>(kind.bodies());
        bodies.add(Body.of("post", 0.5).at(0, 0, 300).asFixed());
        BodySystem system = new BodySystem(bodies, LAWS);

        assertThat(distance(
                        run(system, Method.WISDOM_HOLMAN, 0.1, 200).bodies(),
                        run(system, Method.GAUSS_LEGENDRE, 0.1, 200).bodies()))
                .isLessThan(1e-6);
    }

    @Test
    void namesWhatEachBodyOrbits() {
        State state = new State(0, kind("two pairs").bodies());
        Hierarchy hierarchy = Hierarchy.of(state.bodies(), LAWS);

        assertThat(hierarchy.centre().name()).isEqualTo("A");
        assertThat(hierarchy.satellitesOf(state.body("A")))
                .extracting(Body::name)
                .containsExactly("B", "C");
        assertThat(hierarchy.primariesOf(state.body("D")))
                .extracting(Body::name)
                .containsExactly("C");
        assertThat(hierarchy.primariesOf(state.body("C")))
                .extracting(Body::name)
                .containsExactly("A", "B");
    }

    /** Far from a binary the orbit is nearly Keplerian around its barycentre, but not around either star. */
    @Test
    void findsTheApsidesAroundABarycentre() {
        List<Body> binary = pair(one("A", 1), 1, one("B", 0.5));
        Body centre = Body.barycentre(binary);
        OrbitalElements orbit = OrbitalElements.ofSemiMajorAxis(1.5, 60, 0.3).atMeanAnomaly(1);
        List<Event> events = new ArrayList<>();
        Simulation.builder(
                        gravitating(binary.get(0), binary.get(1), orbit.place(Body.of("b", 0), centre)),
                        Integrator.of(Method.WISDOM_HOLMAN, 0.2))
                .events(EventRules.NONE.withApsides(List.of(Pair.of("b", List.of("A", "B")))), events::add)
                .build()
                .advanceTo(orbit.period());

        assertThat(events).extracting(Event::kind).containsExactly(Event.Kind.APOAPSIS, Event.Kind.PERIAPSIS);
        assertThat(events.get(1).other()).isEqualTo("A+B");
        assertThat(events.get(1).distance()).isCloseTo(42, within(0.05));
    }

    @Test
    void hybridStepsALoneMoonAndRefusesTheRestByName() {
        Integrator hybrid = Integrator.of(Method.HYBRID, 500);
        BodySystem lone = new BodySystem(pair(one("star", 1), 500, pair(one("giant", 1e-3), 1, one("io", 1e-7))), LAWS);
        State stepped = Simulation.of(lone, hybrid).advanceTo(20_000),
                exact = Simulation.of(lone, Integrator.adaptive()).advanceTo(20_000);

        assertThat(stepped.body("io")
                        .position()
                        .minus(stepped.body("giant").position())
                        .minus(exact.body("io")
                                .position()
                                .minus(exact.body("giant").position()))
                        .norm())
                .isLessThan(1e-4);
        assertThatThrownBy(() ->
                        Simulation.of(new BodySystem(kind("moons of one planet").bodies(), LAWS), hybrid))
                .hasMessageContainingAll("'io'", "'callisto'", "'wisdom-holman'");
        assertThatThrownBy(() ->
                        Simulation.of(new BodySystem(kind("planets of both").bodies(), LAWS), hybrid))
                .hasMessageContainingAll("'B'", "'wisdom-holman'");
    }
}
