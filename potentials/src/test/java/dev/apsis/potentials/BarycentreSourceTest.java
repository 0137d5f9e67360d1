package dev.apsis.potentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Integrator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BarycentreSourceTest {
    private static final Parameter<List<String>> SOURCE = Parameter.bodies("source", "What the spring is tied to");

    /** A spring to the barycentre at x = 1 has the frequency sqrt(1 + 1/4), since the mass of 4 there recoils. */
    @Test
    void aPluginsAccelerationIsMeasuredFromTheBarycentreWhichRecoilsAsOne() {
        Potential spring = Potential.acceleration("A spring", "-x", "-y", "-z", SOURCE);
        Arguments arguments = Arguments.of(List.of(SOURCE), Map.of("source", List.of("A", "B")), Constants.NATURAL);
        BodySystem system = new BodySystem(
                List.of(
                        Body.of("A", 3),
                        Body.of("B", 1).at(4, 0, 0),
                        Body.of("bob", 1).at(1, 5, 0)),
                List.of(Force.of("spring", spring.laws(arguments).get(0))));

        State end = Simulation.of(system, Integrator.adaptive()).advanceTo(Math.PI / Math.sqrt(1.25));

        assertThat(end.body("bob").position().minus(new Vector3(1, -3, 0)).norm())
                .isLessThan(1e-12);
        assertThat(end.body("A").position().minus(new Vector3(0, 2, 0)).norm()).isLessThan(1e-12);
        assertThat(end.body("B").position().minus(new Vector3(4, 2, 0)).norm()).isLessThan(1e-12);
    }

    @Test
    void aFieldTakesOneSource() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Potential.field("A well", "r^2", SOURCE))
                .withMessageContaining("Parameter.body");
    }
}
