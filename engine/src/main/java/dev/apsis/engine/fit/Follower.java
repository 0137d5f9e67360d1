package dev.apsis.engine.fit;

import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.forces.Variation;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import java.util.List;

/** Steps one system to the times of the data. A time is always reached from the last whole step before it, as in a run from t = 0. */
final class Follower {
    private static final double[][] NO_TANGENTS = {};

    final BodySystem system;
    final BodyStore bodies;
    final Stepper stepper;
    private final double[] motions;
    private final long mostSteps;

    /** Takes the number of adaptive steps after which it gives up. */
    Follower(
            BodySystem system,
            Integrator integrator,
            long mostSteps,
            double[][] displacements,
            List<Variation> variations) {
        this.system = system;
        this.mostSteps = mostSteps;
        Setup setup = new Setup(system.forces(), integrator, new Workers(1));
        bodies = setup.store(system.bodies());
        stepper = setup.stepper(bodies, bodies.ids(id -> true), displacements, variations);
        motions = bodies.motions().clone();
    }

    void moveTo(double time) {
        try {
            if (stepper.integrator().isAdaptive()) {
                if (!stepper.stepToward(time, Math.max(1, mostSteps - stepper.steps()))) {
                    throw new StepFailure(
                            "these values need over " + mostSteps + " steps, far more than the first ones");
                }
            } else {
                stepper.stepToward(time, Long.MAX_VALUE);
                if (stepper.offsetTo(time) * stepper.time() < 0) {
                    stepper.stepToward(0, 1);
                }
            }
        } catch (StepFailure failure) {
            throw explain(failure);
        }
    }

    /** Returns the motions by id at a time, in an array that the next call overwrites. */
    double[] at(double time, boolean corrected) {
        moveTo(time);
        return read(stepper.offsetTo(time), corrected);
    }

    /** Does the same at an offset from the last step. */
    double[] read(double offset, boolean corrected) {
        return read(offset, corrected, NO_TANGENTS);
    }

    /** Does the same, and writes the tangent vectors. */
    double[] read(double offset, boolean corrected, double[][] displacements) {
        try {
            if (corrected) {
                stepper.observe(offset, true, motions, displacements);
            } else {
                stepper.observeUncorrected(offset, motions, displacements);
            }
            return motions;
        } catch (StepFailure failure) {
            throw explain(failure);
        }
    }

    private IntegrationException explain(StepFailure failure) {
        return (IntegrationException) new IntegrationException(stepper.time(), String.valueOf(failure.getMessage()))
                .initCause(failure.getCause());
    }
}
