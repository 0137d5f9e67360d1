package dev.apsis.engine.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.orbit.OrbitalElements;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OrbitBoundsTest {
    private static final List<Force> GRAVITY = List.of(Force.gravity(1));

    /** The longest span that has bounds is the hardest test of them. */
    @Property(tries = 60, seed = "1")
    void theTrueMotionKeepsWithinTheBounds(@ForAll long seed) {
        Random random = new Random(seed);
        List<Body> bodies = new ArrayList<>(List.of(Body.of("star", 1)));
        for (int i = 1; i <= 3; i++) {
            Body planet = Body.of("p" + i, Math.pow(10, -2 - 4 * random.nextDouble()));
            bodies.add(OrbitalElements.ofSemiMajorAxis(
                            1, i * i * (1 + random.nextDouble()), 0.6 * Math.pow(random.nextDouble(), 2))
                    .atMeanAnomaly(7 * random.nextDouble())
                    .place(planet, bodies.get(0)));
        }
        BodyStore store = new BodyStore(bodies);
        OrbitBounds bounds = OrbitBounds.of(
                        store, new Setup(GRAVITY, Integrator.of(Method.WISDOM_HOLMAN, 1), new Workers(1)), 0)
                .orElseThrow();
        double span = 500;
        while (!bounds.holdFor(store.motions(), span)) {
            span *= 0.9;
            assertThat(span).isGreaterThan(1e-4);
        }
        Simulation exact = Simulation.of(new BodySystem(bodies, GRAVITY), Integrator.adaptive());

        for (int sample = -100; sample <= 100; sample++) {
            List<Body> now = exact.advanceTo(span * sample / 100).bodies();
            for (int i = 0; i < now.size(); i++) {
                for (int j = 0; j < i; j++) {
                    assertThat(Separation.between(now.get(i), now.get(j)).distance())
                            .isGreaterThanOrEqualTo(bounds.clearance(i, j));
                }
                assertThat(Separation.between(now.get(i), now.get(0)).distance())
                        .isLessThanOrEqualTo(bounds.farthestFrom(store.ids(id -> true)));
            }
        }
    }
}
