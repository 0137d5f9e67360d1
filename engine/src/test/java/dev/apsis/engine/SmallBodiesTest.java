package dev.apsis.engine;

import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.distance;
import static dev.apsis.engine.Systems.energyDrift;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmallBodiesTest {
    private static List<Body> disc(int count) {
        return belt(count).stream()
                .map(body -> Body.of(body.name(), 1e-3 / count)
                        .withMotion(body.position(), body.velocity())
                        .asSmall())
                .toList();
    }

    /** The same forces, spelt out as one law for each pair that has a full body. */
    private static BodySystem pairByPair(BodySystem system) {
        List<Body> bodies = system.bodies();
        List<Force> forces = new ArrayList<>();
        for (int i = 0; i < bodies.size(); i++) {
            for (int j = 0; j < i && !bodies.get(j).small(); j++) {
                for (Force force : system.forces()) {
                    forces.add(new Force(
                            force.name(),
                            force.law(),
                            Set.of(bodies.get(i).name(), bodies.get(j).name())));
                }
            }
        }
        return new BodySystem(
                bodies.stream()
                        .map(body -> Body.of(body.name(), body.mass()).withMotion(body.position(), body.velocity()))
                        .toList(),
                forces);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void theyPullOnFullBodiesAlone(Method method) {
        for (int count : new int[] {3, 40}) {
            for (List<Force> laws :
                    List.of(List.of(GRAVITY), List.of(GRAVITY, Force.of("spring", new Spring(1e-7, 0))))) {
                BodySystem system = with(new BodySystem(threePlanets().bodies(), laws), disc(count));
                List<Body> exact = Simulation.of(pairByPair(system), Integrator.adaptive())
                        .advanceTo(1)
                        .bodies();

                assertThat(distance(run(system, method, 2e-4, 1).bodies(), exact))
                        .isLessThan(2e-8);
            }
        }
    }

    @Test
    void theEnergyLeavesOutThePairsThatDoNotAct() {
        assertThat(energyDrift(Simulation.of(with(threePlanets(), disc(40)), Integrator.adaptive()), 20, 10))
                .isLessThan(1e-14);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void theyPassThroughEachOtherAndHitFullBodies(Method method) {
        BodySystem system = gravitating(
                Body.of("star", 1e-9).at(5, 0, 0).withRadius(0.5),
                Body.of("left", 1e-10).moving(1, 0, 0).withRadius(0.1).asSmall(),
                Body.of("right", 1e-10)
                        .at(2, 0.01, 0)
                        .moving(-1, 0, 0)
                        .withRadius(0.1)
                        .asSmall());
        List<Event> events = new ArrayList<>();
        State end = Simulation.builder(system, Integrator.of(method, 0.05))
                .events(EventRules.NONE.withCollisions(EventRules.Collision.MERGE), events::add)
                .build()
                .advanceTo(6);

        assertThat(events).extracting(Event::body).containsExactly("left");
        assertThat(events.get(0).time()).isCloseTo(4.4, within(1e-6));
        assertThat(end.bodies()).extracting(Body::small).containsExactly(false, true);
    }
}
