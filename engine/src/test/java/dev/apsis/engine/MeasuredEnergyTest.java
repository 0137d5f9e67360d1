package dev.apsis.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Warning;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The classical Runge-Kutta method loses energy steadily, also at a step that the watchers find no fault with. */
class MeasuredEnergyTest {
    private static final BodySystem CLUSTER = new BodySystem(
            Systems.cloud(80),
            List.of(Force.of("kepler", InverseSquare.gravity(1).softened(0.2))));
    private static final Integrator STATED = Integrator.of(Method.RUNGE_KUTTA_4, 0.1);
    private static final Integrator CHOSEN = STATED.withAutomatic(new Automatic(true, List.of()));
    private static final double DURATION = 1000;

    @Test
    void aMeasuredErrorOverrulesThePrediction() {
        Simulation simulation = Simulation.of(Systems.ellipse(0.01), Integrator.of(Method.RUNGE_KUTTA_4, 0.15));

        simulation.advanceTo(1000);
        assertThat(simulation.isResolved()).isTrue();
        simulation.advanceTo(30_000);

        assertThat(simulation.isResolved()).isFalse();
        assertThat(simulation.warnings()).extracting(Warning::kind).containsExactly(Warning.Kind.ENERGY);
    }

    @Test
    void aChosenStepIsShortenedBeforeTheEnergyDriftsByAThousandth() {
        Simulation chosen = Simulation.of(CLUSTER, CHOSEN);

        assertThat(Systems.energyDrift(Simulation.of(CLUSTER, STATED), DURATION, 10))
                .isGreaterThan(1e-3);
        assertThat(Systems.energyDrift(chosen, DURATION, 10)).isLessThan(1e-3);
        assertThat(chosen.integratorChanges())
                .isNotEmpty()
                .allMatch(change -> change.reason().contains("energy"));
    }

    @Test
    void thatChangeFallsOnTheSameStepAfterSamplesAndASnapshot() throws IOException {
        Simulation unbroken = Simulation.of(CLUSTER, CHOSEN), first = Simulation.of(CLUSTER, CHOSEN);
        for (int sample = 1; sample <= 7; sample++) {
            first.checkEnergy(first.advanceTo(17.7 * sample));
        }
        Simulation resumed = Simulation.builder(CLUSTER, CHOSEN).restore(Systems.snapshot(first));

        assertThat(resumed.advanceTo(DURATION)).isEqualTo(unbroken.advanceTo(DURATION));
        assertThat(resumed.integratorChanges()).isNotEmpty().isEqualTo(unbroken.integratorChanges());
    }
}
