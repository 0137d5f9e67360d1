package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.body.State;
import dev.apsis.engine.internal.collocation.AdaptiveStepper;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.method.IntegrationException;
import org.jspecify.annotations.Nullable;

/** Steps of the size that the motion asks for. None is cut short to meet a time: a copy goes the rest of the way. */
final class AdaptiveTrajectory extends Trajectory {
    AdaptiveTrajectory(State start, Setup setup, double @Nullable [] displacement) {
        super(start, setup, displacement);
    }

    @Override
    public double time() {
        return start.time() + stepper().elapsed();
    }

    @Override
    public double offsetTo(double time) {
        return stepper().until(time - start.time());
    }

    @Override
    public boolean stepToward(double time, long maxSteps) {
        try {
            for (long taken = 0; stepper().nextStep() <= Math.abs(offsetTo(time)); ) {
                if (taken == maxSteps) {
                    return false;
                }
                taken += attempt(Math.copySign(stepper().nextStep(), offsetTo(time))) ? 1 : 0;
            }
            return true;
        } catch (StepFailure failure) {
            throw new IntegrationException(time(), failure.reason());
        }
    }

    @Override
    public void stepOnce(double sign) {
        tiles.first().mark();
        stepToward(Math.copySign(Double.MAX_VALUE, sign), 1);
    }

    @Override
    public void undo(double sign) {
        tiles.undo();
        steps--;
    }

    private boolean attempt(double step) {
        requireSoundStart();
        if (!stepper().attempt(step)) {
            return false;
        }
        steps++;
        TangentGrowth growth = tiles.first().growth;
        if (growth != null) {
            growth.record(step);
        }
        return true;
    }

    private AdaptiveStepper stepper() {
        return (AdaptiveStepper) tiles.first().stepper;
    }
}
