package dev.apsis.engine.internal.collocation;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StageForces;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.Cartesian;
import dev.apsis.engine.internal.stepper.Stepper;
import org.jspecify.annotations.Nullable;

/** The implicit Gauss-Legendre method of order 16, with its stages in vector lanes. */
public class GaussStepper extends Stepper {
    /** Further than this many times its own length, a step is no guide to the next. */
    private static final double MAX_REACH = 4;

    final Stages stages;
    private final @Nullable Stages tangentStages;
    private final double[] lastStep = new double[1];
    private final double[] extrapolation = new double[GaussTableau.MU.length];
    private double extrapolatedRatio;

    /** Starts from the bodies of the force model, with a tangent vector given as motions, or none. */
    public GaussStepper(ForceModel forces, double @Nullable [] displacement) {
        super(forces, new Cartesian(forces.layout()), displacement);
        Layout layout = forces.layout();
        StageForces stageForces = new StageForces(forces);
        Phase state = phase, direction = tangent;
        Stages own =
                new Stages(layout, state, (qOffset, vOffset, a) -> stageForces.accelerate(state, qOffset, vOffset, a));
        stages = own;
        memory.add(lastStep);
        memory.add(own.lastKicks, GaussTableau.STAGES, layout::slot);
        tangentStages = direction == null
                ? null
                : new Stages(
                        layout,
                        direction,
                        (qOffset, vOffset, a) -> stageForces.linearise(state, own.qOffset, direction, qOffset, a));
        if (tangentStages != null) {
            memory.add(tangentStages.lastKicks, GaussTableau.STAGES, layout::slot);
        }
    }

    @Override
    public void advance(double step, long count) {
        for (long n = 0; n < count; n++) {
            if (!solve(step)) {
                throw tooLarge(stages, step);
            }
            apply(step);
        }
    }

    /** Solves the stages of a step without changing the state, and returns whether they converged. */
    final boolean solve(double step) {
        double ratio = Math.abs(step) <= MAX_REACH * Math.abs(lastStep[0]) ? step / lastStep[0] : 0;
        if (ratio != extrapolatedRatio) {
            GaussTableau.extrapolation(ratio, extrapolation);
            extrapolatedRatio = ratio;
        }
        return stages.solve(step, extrapolation);
    }

    /** Takes the step last solved. */
    final void apply(double step) {
        if (tangentStages != null) {
            if (!tangentStages.solve(step, extrapolation)) {
                throw tooLarge(tangentStages, step);
            }
            tangentStages.apply();
        }
        stages.apply();
        lastStep[0] = step;
    }

    final String nameIn(int slot) {
        return forces.layout().bodies().get(forces.layout().occupant(slot)).name();
    }

    private StepFailure tooLarge(Stages failed, double step) {
        return new StepFailure(
                "the implicit stages do not converge: the step " + Math.abs(step) + " is too large for the motion of '"
                        + nameIn(failed.leastSettled()) + "'. Use a smaller step, or the integrator 'adaptive'");
    }
}
