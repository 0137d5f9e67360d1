package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.hybrid.HybridStepper;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.resolution.StepWatcher;
import dev.apsis.engine.internal.splitting.SplittingLanes;
import dev.apsis.engine.internal.splitting.SplittingStepper;
import dev.apsis.engine.internal.stepper.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Steps small trajectories that are alike side by side in vector lanes, each with the bits that it has alone. */
public final class LaneBatch {
    /** Fewer members than this are faster one after the other. */
    public static final int MIN_MEMBERS = 4;

    private LaneBatch() {}

    /** Steps those that can share lanes. A member that fails, or meets a step that may hold an event, stays where it was. */
    public static void stepToward(List<Trajectory> trajectories, double time, long maxSteps) {
        List<List<StepWatcher>> batches = new ArrayList<>();
        for (Trajectory trajectory : trajectories) {
            trajectory
                    .soleTile()
                    .filter(tile -> Kernels.WIDEST.bits() > 0)
                    .ifPresent(tile -> batches.stream()
                            .filter(batch -> batch.size() < Lanes.COUNT
                                    && match(batch.get(0).stepper(), tile.stepper(), time))
                            .findFirst()
                            .ifPresentOrElse(
                                    batch -> batch.add(tile), () -> batches.add(new ArrayList<>(List.of(tile)))));
        }
        for (List<StepWatcher> batch : batches) {
            if (batch.size() >= MIN_MEMBERS) {
                step(batch, time, maxSteps);
            }
        }
    }

    private static boolean match(Stepper one, Stepper another, double time) {
        boolean alike = one instanceof SplittingStepper first
                ? another instanceof SplittingStepper second && first.matches(second)
                : one instanceof HybridStepper hybrid
                        && another instanceof HybridStepper other
                        && hybrid.matches(other);
        return alike && Long.signum(one.stepsTo(time)) * Long.signum(another.stepsTo(time)) > 0;
    }

    /** Each member is looked at in its own time, and all stop when one is halted. */
    private static void stepWatched(List<StepWatcher> tiles, SplittingLanes lanes, long count) {
        long[] due = new long[tiles.size()];
        Arrays.setAll(due, lane -> tiles.get(lane).stepsToLook());
        boolean halted = false;
        for (long left = count; left > 0 && !halted; ) {
            long steps = left;
            for (long own : due) {
                steps = Math.min(steps, own);
            }
            lanes.advance(steps);
            left -= steps;
            for (int lane = 0; lane < due.length; lane++) {
                due[lane] -= steps;
                if (due[lane] == 0) {
                    lanes.extract(lane);
                    tiles.get(lane).look();
                    due[lane] = tiles.get(lane).stepsToLook();
                    halted |= tiles.get(lane).isHalted();
                }
            }
        }
        IntStream.range(0, due.length).forEach(lanes::extract);
    }

    private static void step(List<StepWatcher> tiles, double time, long maxSteps) {
        List<Stepper> batch = tiles.stream().map(StepWatcher::stepper).toList();
        long count = batch.stream()
                .mapToLong(stepper -> Math.abs(stepper.stepsTo(time)))
                .reduce(maxSteps, Math::min);
        if (count == 0) {
            return;
        }
        double step = Math.copySign(
                batch.get(0).integrator().step(), (double) batch.get(0).stepsTo(time));
        batch.forEach(Stepper::mark);
        try {
            int stopped = 0;
            if (batch.get(0) instanceof HybridStepper) {
                stopped = HybridStepper.stepTogether(
                        batch.stream().map(HybridStepper.class::cast).toList(), step, count);
            } else {
                stepWatched(
                        tiles,
                        new SplittingLanes(
                                batch.stream().map(SplittingStepper.class::cast).toList(), step),
                        count);
            }
            for (int lane = 0; lane < batch.size(); lane++) {
                if ((stopped & 1 << lane) != 0) {
                    batch.get(lane).undo();
                }
                batch.get(lane).requireFinite();
            }
        } catch (StepFailure leftForTheMember) {
            batch.forEach(Stepper::undo);
        }
    }
}
