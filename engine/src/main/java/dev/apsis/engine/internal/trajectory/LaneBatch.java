package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.splitting.SplittingStepper;
import dev.apsis.engine.internal.stepper.Stepper;
import java.util.ArrayList;
import java.util.List;

/** Steps small trajectories that are alike side by side in vector lanes, each with the bits that it has alone. */
public final class LaneBatch {
    /** Fewer members than this are faster one after the other. */
    private static final int MIN_MEMBERS = 4;

    private LaneBatch() {}

    /** Steps those that can share lanes. A batch in which one member fails stays where it was. */
    public static void stepToward(List<Trajectory> trajectories, double time, long maxSteps) {
        List<List<SplittingStepper>> batches = new ArrayList<>();
        for (Trajectory trajectory : trajectories) {
            if (Kernels.WIDEST.bits() > 0
                    && trajectory.soleStepper().orElse(null) instanceof SplittingStepper stepper) {
                batches.stream()
                        .filter(batch ->
                                batch.size() < Lanes.COUNT && batch.get(0).matches(stepper))
                        .findFirst()
                        .ifPresentOrElse(
                                batch -> batch.add(stepper), () -> batches.add(new ArrayList<>(List.of(stepper))));
            }
        }
        batches.removeIf(batch -> batch.size() < MIN_MEMBERS);
        for (List<SplittingStepper> batch : batches) {
            batch.forEach(Stepper::mark);
            try {
                SplittingStepper.stepTogether(batch, time, maxSteps);
                batch.forEach(Stepper::requireFinite);
            } catch (StepFailure leftForTheMember) {
                batch.forEach(Stepper::undo);
            }
        }
    }
}
