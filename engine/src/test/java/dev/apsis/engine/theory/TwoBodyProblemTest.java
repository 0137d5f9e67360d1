package dev.apsis.engine.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.orbit.Orbits;
import java.util.List;
import org.junit.jupiter.api.Test;

class TwoBodyProblemTest {
    private static final Body HEAVY = Body.of("heavy", 3).at(1, 1, 0).moving(0, 1, 2);
    private static final Body LIGHT = Body.of("light", 1).at(5, 1, 0).moving(0, 2, 2);

    @Test
    void theKineticEnergySplitsAndTheBodiesComeBack() {
        Reduction pair = new Reduction(LIGHT, HEAVY);
        assertThat(pair.reducedMass()).isEqualTo(0.75);
        assertThat(pair.centreOfMass()).isEqualTo(new Vector3(2, 1, 0));
        assertThat(pair.centreOfMassKineticEnergy() + pair.relativeKineticEnergy())
                .isEqualTo(3 * 2.5 + 4);
        assertThat(pair.after(0, pair.relative())).isEqualTo(pair);
        assertThat(pair.after(2, pair.relative()).primary().position()).isEqualTo(new Vector3(1, 3.5, 4));
    }

    @Test
    void theBodyIsTheFreeOneElseTheLighterElseTheSecond() {
        assertThat(bodyOf(LIGHT, HEAVY)).isEqualTo("light");
        assertThat(bodyOf(HEAVY, Body.of("pin", 1).asFixed())).isEqualTo("heavy");
        assertThat(bodyOf(LIGHT, Body.of("twin", 1))).isEqualTo("twin");
    }

    @Test
    void aFixedBodyHasInfiniteInertia() {
        TwoBodyProblem problem = TwoBodyProblem.of(
                BodySystem.of(Force.gravity(1), HEAVY, Body.of("pin", 2).asFixed()));
        assertThat(problem.reduction().reducedMass()).isEqualTo(3);
        assertThat(problem.orbit().conic().orElseThrow().k()).isEqualTo(2);
    }

    @Test
    void lawsAddUpPerUnitOfReducedMass() {
        List<Force> springs = List.of(Force.of("soft", new Spring(1, 0)), Force.of("stiff", new Spring(2, 0)));
        CentralOrbit orbit = TwoBodyProblem.of(new BodySystem(List.of(HEAVY, LIGHT), springs))
                .orbit();
        assertThat(orbit.harmonicEllipse().orElseThrow().frequency()).isCloseTo(2, within(1e-15));
    }

    @Test
    void aThirdBodyIsRefusedUnlessAPairIsNamed() {
        BodySystem three = BodySystem.of(Force.gravity(1), HEAVY, LIGHT, Body.of("third", 9));
        assertThatThrownBy(() -> TwoBodyProblem.of(three)).hasMessageContaining("3 bodies");
        assertThat(TwoBodyProblem.isolating(three, new Pair("light", "heavy"))
                        .orbit()
                        .motion())
                .isEqualTo(MotionKind.CIRCULAR);
    }

    @Test
    void theManualsExampleReachesApoapsis() {
        Force gravity = Force.gravity(1);
        Body star = Body.of("star", 3);
        Body planet = Orbits.place(Body.of("planet", 1), star, gravity, 1, 0.5);
        CentralOrbit orbit =
                TwoBodyProblem.of(BodySystem.of(gravity, star, planet)).orbit();
        double period = orbit.radialPeriod().orElseThrow();
        RelativeState apoapsis = orbit.stateAt(period / 2);
        assertThat(apoapsis.position().x()).isCloseTo(-1.5, within(1e-14));
    }

    private static String bodyOf(Body first, Body second) {
        return TwoBodyProblem.of(BodySystem.of(Force.gravity(1), first, second))
                .reduction()
                .body()
                .name();
    }
}
