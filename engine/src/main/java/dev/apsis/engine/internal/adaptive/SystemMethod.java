package dev.apsis.engine.internal.adaptive;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.stepper.EventNeeds;
import dev.apsis.engine.internal.stepper.StepperState;
import dev.apsis.engine.internal.stepper.VariableState;

/** How one {@link AdaptiveStepper} solves its steps. */
public interface SystemMethod {

    /**
     * What a stepper gives its method.
     *
     * @param layout of all its bodies
     * @param forces on those of them that share its clock
     * @param keepsPaths whether {@link #keepPath} is ever called
     */
    @SuppressWarnings("ArrayRecordComponent") // The tangent vectors are the mutable state, shared on purpose.
    record Parts(
            Layout layout,
            ForceModel forces,
            Phase phase,
            Phase[] tangents,
            VariableState variables,
            StepperState state,
            double tolerance,
            EventNeeds needs,
            Workers workers,
            boolean keepsPaths) {}

    /** Lanes that take whole systems. */
    interface SystemLanes extends AdaptiveMethod {

        void load(int lane, SystemMethod system);

        void unload(int lane, SystemMethod system);
    }

    /** Returns the one lane in which it steps by itself. */
    SystemLanes alone();

    /** Returns whether it can be stepped side by side with another. */
    default boolean sharesLanesWith(SystemMethod other) {
        return false;
    }

    /** Returns new lanes for itself and those that it shares lanes with. */
    default SystemLanes newLanes() {
        return alone();
    }

    /** Remembers the signed step that it has just taken alone, from a time. */
    void keepPath(double time, double step);

    /** Returns the motion within that step. */
    SourceMotion path();

    /** Returns the method for test particles that follow the {@link #path}. */
    ParticleMethod particles();

    /** Returns whether it may refuse a step that it has proposed, and should find out before an output time within it. */
    default boolean triesStepsPastTimes() {
        return false;
    }
}
