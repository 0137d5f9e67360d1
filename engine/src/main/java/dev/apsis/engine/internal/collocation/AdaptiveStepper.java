package dev.apsis.engine.internal.collocation;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.StageKernel;
import dev.apsis.engine.method.Integrator;
import org.jspecify.annotations.Nullable;

/** Gauss-Legendre collocation with a step that follows the motion, and a clock of two doubles that does not round. */
public final class AdaptiveStepper extends GaussStepper {
    private static final double MAX_GROWTH = 3;
    private static final double MAX_SHRINK = 0.1;

    /** A step is taken again if it should have been this much shorter. */
    private static final double REJECT_BELOW = 0.7;

    /** A step this much shorter than the longest so far means a singularity. */
    private static final double COLLAPSE = 1e-20;

    // The entries of the clock: the two parts of the elapsed time, the next step to try, and the longest so far
    private static final int HIGH = 0, LOW = 1, NEXT = 2, LONGEST = 3;

    private final StepError error;
    private final double[] clock = new double[4];

    public AdaptiveStepper(ForceModel forces, Integrator integrator, double @Nullable [] displacement) {
        super(forces, integrator, displacement);
        error = new StepError(layout, integrator.tolerance());
        clock[NEXT] = integrator.step();
        state.add("adaptive clock", clock);
    }

    @Override
    public double time() {
        return startTime + clock[HIGH];
    }

    @Override
    public double offsetTo(double time) {
        return (time - startTime - clock[HIGH]) - clock[LOW];
    }

    /** No step is cut short to meet the time, so the steps do not depend on it. */
    @Override
    public boolean stepToward(double time, long maxSteps) {
        for (long last = steps() + Math.min(maxSteps, 1L << 62); nextStep() <= Math.abs(offsetTo(time)); ) {
            double step = Math.copySign(nextStep(), offsetTo(time));
            if (steps() == last) {
                return false;
            }
            if (attempt(step)) {
                count(step, 1);
            }
        }
        return true;
    }

    /** Returns the length of the next step to try. */
    private double nextStep() {
        if (clock[NEXT] == 0) {
            clock[NEXT] = firstStep();
        }
        return clock[NEXT];
    }

    /** Tries one signed step, and returns whether it was taken. Either way it chooses the next. */
    private boolean attempt(double step) {
        boolean solved = solve(step);
        double factor = solved ? error.factor(stages.kicks, phase.q(), step) : 0;
        clock[NEXT] = Math.abs(step) * Math.max(MAX_SHRINK, Math.min(MAX_GROWTH, factor));
        if (factor >= REJECT_BELOW) {
            apply(step);
            double sum = clock[HIGH] + step, low = clock[LOW] + StageKernel.sumError(clock[HIGH], step, sum);
            clock[HIGH] = sum + low;
            clock[LOW] = StageKernel.sumError(sum, low, clock[HIGH]);
            clock[LONGEST] = Math.max(clock[LONGEST], Math.abs(step));
        }
        if (factor < 1 && clock[NEXT] <= Math.max(COLLAPSE * clock[LONGEST], Double.MIN_NORMAL)) {
            throw collapse(step, solved ? error.worstSlot() : stages.leastSettled());
        }
        return factor >= REJECT_BELOW;
    }

    @Override
    protected void stepPartially(double offset) {
        for (double left = offset; left != 0; ) {
            double step = Math.copySign(Math.min(nextStep(), Math.abs(left)), left);
            left -= attempt(step) ? step : 0;
        }
    }

    private StepFailure collapse(double step, int slot) {
        forces.checkEachLaw(true);
        try {
            // If a law is to blame, this throws a failure that names it.
            solve(step);
        } finally {
            forces.checkEachLaw(false);
        }
        return StepFailure.singularity(nameIn(slot));
    }

    /** A small part of the shortest time in which a body could cross the system. Steps soon grow from there. */
    private double firstStep() {
        double[] q = phase.q(), v = phase.v(), a = new double[q.length];
        forces.accelerate(q, v, a);

        double size = 0, speed = 0, acceleration = 0;
        for (int slot : layout.slots()) {
            for (int c = slot; c < q.length; c += layout.stride()) {
                size = Math.max(size, Math.abs(q[c]));
                speed = Math.max(speed, Math.abs(v[c]));
                acceleration = Math.max(acceleration, Math.abs(a[c]));
            }
        }
        double time = 1 / (speed / size + Math.sqrt(acceleration / size));
        return 1e-4 * (time > 0 && Double.isFinite(time) ? time : 1);
    }
}
