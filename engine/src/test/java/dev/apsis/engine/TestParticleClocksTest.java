package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.distance;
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
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestParticleClocksTest {
    private static final Body STAR = Body.of("star", 1).withRadius(1e-3);
    private static final Body GIANT = Body.of("giant", 1e-3)
            .at(5, 0, 0)
            .moving(0, Math.sqrt(1.001 / 5), 0)
            .withRadius(5e-4);
    private static final Body GRAZER = Body.of("grazer", 0).at(0, 0.4, 0).moving(-0.2, 0, 0.1);
    private static final Body MOON = Body.of("moon", 0).at(5.02, 0, 0).moving(0, Math.sqrt(1.001 / 5) + 0.2, 0.02);

    private static Simulation.Builder adaptive(Body... bodies) {
        return Simulation.builder(new BodySystem(List.of(bodies), List.of(GRAVITY)), Integrator.adaptive());
    }

    @Test
    void aParticleChangesNoBitAndNoStepOfAnyOtherBody() {
        Simulation planets = adaptive(STAR, GIANT).build(),
                all = adaptive(STAR, GIANT, MOON, GRAZER).build();

        List<Body> bodies = all.advanceTo(100).bodies();

        assertThat(bodies.subList(0, 2)).isEqualTo(planets.advanceTo(100).bodies());
        assertThat(bodies.subList(0, 3))
                .isEqualTo(adaptive(STAR, GIANT, MOON).build().advanceTo(100).bodies());
        assertThat(all.steps()).isEqualTo(planets.steps());
    }

    /** A body of negligible mass shares the step of the others. */
    @Test
    void aParticleIsAsAccurateAsWithASharedStep() {
        Body heavyMoon = Body.of("moon", 1e-30).withMotion(MOON.position(), MOON.velocity());

        assertThat(distance(
                        adaptive(STAR, GIANT, MOON).build().advanceTo(30).bodies(),
                        adaptive(STAR, GIANT, heavyMoon).build().advanceTo(30).bodies()))
                .isLessThan(1e-11);
    }

    @Test
    void observingAndResumingChangeNoBit() throws IOException {
        Simulation.Builder settings = adaptive(STAR, GIANT, MOON, GRAZER);
        Simulation watched = settings.build();
        for (int i = 1; i < 100; i++) {
            State seen = watched.advanceTo(0.3 * i);
            if (i % 7 == 0) {
                assertThat(seen).isEqualTo(settings.build().advanceTo(0.3 * i));
                watched = settings.restore(snapshot(watched));
            }
        }

        assertThat(watched.advanceTo(40)).isEqualTo(settings.build().advanceTo(40));
    }

    @Test
    void findsEveryEventOfAParticleThatTurnsManyTimesInAStep() {
        List<List<Event>> found = new ArrayList<>();
        for (double mass : new double[] {0, 1e-30}) {
            List<Event> events = new ArrayList<>();
            EventRules rules = EventRules.NONE
                    .withCollisions(EventRules.Collision.MERGE)
                    .withEscape(new EventRules.Escape(5.3, false))
                    .withApsides(List.of(new Pair("grazer", "star")));
            adaptive(
                            STAR,
                            GIANT,
                            Body.of("grazer", mass).withMotion(GRAZER.position(), GRAZER.velocity()),
                            Body.of("faller", mass).at(0, 0, 4),
                            Body.of("leaver", mass).at(-5, 0, 0).moving(-0.155, -0.1, 0))
                    .events(rules, events::add)
                    .build()
                    .advanceTo(15);
            found.add(events);
        }

        assertThat(found.get(0))
                .extracting(Event::kind)
                .contains(Event.Kind.COLLISION, Event.Kind.ESCAPE, Event.Kind.PERIAPSIS)
                .hasSameSizeAs(found.get(1));
        for (int i = 0; i < found.get(0).size(); i++) {
            assertThat(found.get(0).get(i).time()).isCloseTo(found.get(1).get(i).time(), within(1e-10));
        }
    }

    @Test
    void aParticleThatStartsDeepInsideABodyOrFallsOnAPointCollides() {
        List<Event> events = new ArrayList<>();
        adaptive(
                        Body.of("star", 1),
                        GIANT,
                        Body.of("buried", 0).at(5, 1e-4, 0).moving(0, 0.4, 2),
                        Body.of("ball", 0).at(0, 0, 1).withRadius(0.1))
                .events(EventRules.NONE.withCollisions(EventRules.Collision.MERGE), events::add)
                .build()
                .advanceTo(3);

        assertThat(events).extracting(Event::body).containsExactly("buried", "ball");
        assertThat(events.get(0).time()).isZero();
    }

    @Test
    void aFallIntoAPointNamesTheParticle() {
        assertThatThrownBy(() -> adaptive(
                                Body.of("star", 1),
                                Body.of("dust", 0).at(1, 0, 0).moving(0, 1, 0),
                                Body.of("faller", 0).at(0, 0, 4))
                        .build()
                        .advanceTo(20))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContaining("'faller'");
    }
}
