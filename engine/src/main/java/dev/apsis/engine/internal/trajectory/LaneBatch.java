package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.splitting.SplittingStepper;
import dev.apsis.engine.internal.stepper.Stepper;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Up to eight small trajectories that are alike enough to step side by side in vector lanes. */
public final class LaneBatch {
    /** Fewer members than this are faster one after the other. */
    private static final int MIN_MEMBERS = 4;

    private final List<FixedTrajectory> members = new ArrayList<>();

    private LaneBatch() {}

    /** Steps those that can share lanes, and returns them. A convoy in which one member fails stays where it was. */
    public static Set<Trajectory> stepToward(List<Trajectory> trajectories, double time, long maxSteps) {
        List<LaneBatch> convoys = new ArrayList<>();
        for (Trajectory trajectory : trajectories) {
            if (Kernels.WIDEST.bits() > 0
                    && trajectory instanceof FixedTrajectory fixed
                    && fixed.fault.isEmpty()
                    && fixed.tiles.isWhole()
                    && fixed.tiles.first().stepper instanceof SplittingStepper) {
                if (convoys.stream().noneMatch(convoy -> convoy.admit(fixed))) {
                    LaneBatch convoy = new LaneBatch();
                    convoy.members.add(fixed);
                    convoys.add(convoy);
                }
            }
        }
        Set<Trajectory> stepped = new HashSet<>();
        for (LaneBatch convoy : convoys) {
            if (convoy.members.size() >= MIN_MEMBERS && convoy.advance(time, maxSteps)) {
                stepped.addAll(convoy.members);
            }
        }
        return stepped;
    }

    private boolean admit(FixedTrajectory candidate) {
        FixedTrajectory leader = members.get(0);
        return members.size() < Lanes.COUNT
                && leader.index == candidate.index
                && leader.start.time() == candidate.start.time()
                && stepper(leader).matches(stepper(candidate))
                && members.add(candidate);
    }

    private boolean advance(double time, long maxSteps) {
        long wanted = members.get(0).stepsTo(time), count = Math.min(Math.abs(wanted), maxSteps);
        if (count == 0) {
            return true;
        }
        members.forEach(member -> member.tiles.first().mark());
        try {
            List<SplittingStepper> steppers =
                    members.stream().map(LaneBatch::stepper).toList();
            SplittingStepper.advanceTogether(steppers, Math.copySign(members.get(0).step, (double) wanted), count);
            steppers.forEach(Stepper::requireFinite);
        } catch (StepFailure failure) {
            members.forEach(member -> member.tiles.undo());
            return false;
        }
        members.forEach(member -> member.moved(Long.signum(wanted) * count));
        return true;
    }

    private static SplittingStepper stepper(FixedTrajectory trajectory) {
        return (SplittingStepper) trajectory.tiles.first().stepper;
    }
}
