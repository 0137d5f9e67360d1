package dev.apsis.engine.internal.trajectory;

import static java.lang.Math.fma;

import dev.apsis.engine.body.State;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.method.IntegrationException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Steps of one size. The time is their count times that size, never a running sum. */
public final class FixedTrajectory extends Trajectory {
    /** The state is checked, and could be restored, after this many steps at most. */
    static final long STEPS_PER_CHECK = 1 << 16;

    final double step;
    long index;

    FixedTrajectory(State start, Setup setup, double @Nullable [] displacement) {
        super(start, setup, displacement);
        step = setup.integrator().step();
    }

    @Override
    public double time() {
        return fma((double) index, step, start.time());
    }

    @Override
    public double offsetTo(double time) {
        return offset(index, time);
    }

    @Override
    public boolean stepToward(double time, long maxSteps) {
        long wanted = stepsTo(time), left = Math.min(Math.abs(wanted), maxSteps);
        for (long batch = STEPS_PER_CHECK; left > 0; ) {
            requireSoundStart();
            long count = Math.min(left, batch);
            if (tiles.advance(Math.copySign(step, (double) wanted), count)) {
                moved(Long.signum(wanted) * count);
                left -= count;
            } else if (count > 1) {
                batch = count / 2;
            } else {
                throw new IntegrationException(time(), tiles.diagnose(Math.copySign(step, (double) wanted)));
            }
        }
        return Math.abs(wanted) <= maxSteps;
    }

    @Override
    public void stepOnce(double sign) {
        stepToward(Math.copySign(Double.MAX_VALUE, sign), 1);
    }

    @Override
    public void undo(double sign) {
        tiles.undo();
        index -= sign > 0 ? 1 : -1;
        steps--;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        out.writeLong(index);
    }

    @Override
    public void load(DataInput in) throws IOException {
        super.load(in);
        index = in.readLong();
    }

    @Override
    String explain(StepFailure failure, double offset) {
        return offset == 0 ? failure.reason() : tiles.diagnose(offset);
    }

    /** Returns the signed number of whole steps from here that do not pass a time. */
    long stepsTo(double time) {
        long nearest = (long) Math.rint(Math.max(-0x1p61, Math.min(0x1p61, (time - start.time()) / step)));
        long count = nearest - index;
        return offset(nearest, time) * (double) count < 0 ? count - Long.signum(count) : count;
    }

    void moved(long count) {
        index += count;
        steps += Math.abs(count);
    }

    /** Ten steps of 0.1 reach 1, although in doubles they miss it by a rounding. */
    private double offset(long from, double time) {
        double offset = fma((double) -from, step, time - start.time());
        return Math.abs(offset) <= 4 * Math.ulp(time) ? 0 : offset;
    }
}
