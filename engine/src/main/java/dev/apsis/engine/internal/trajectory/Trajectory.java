package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Method;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps from one starting state. Which steps are taken never depends on the times asked for. */
public abstract sealed class Trajectory permits FixedTrajectory, AdaptiveTrajectory {
    final State start;
    final Tiles tiles;

    /** Why no step can be taken from the start, if so. */
    final Optional<String> fault;

    long steps;

    Trajectory(State start, Setup setup, double @Nullable [] displacement) {
        this.start = start;
        fault = setup.faultIn(start.bodies());
        tiles = new Tiles(start.bodies(), setup, displacement);
    }

    /** Starts a trajectory, with a tangent vector given as six values for each body, or none. */
    public static Trajectory from(State start, Setup setup, double @Nullable [] displacement) {
        return setup.integrator().method() == Method.ADAPTIVE
                ? new AdaptiveTrajectory(start, setup, displacement)
                : new FixedTrajectory(start, setup, displacement);
    }

    /** Returns the time of the last step. */
    public abstract double time();

    /** Returns the signed time from the last step to another time, and zero if they differ only by rounding. */
    public abstract double offsetTo(double time);

    /** Takes at most so many steps, none past the time, and returns whether no whole step remains. */
    public abstract boolean stepToward(double time, long maxSteps);

    /** Takes one step in the direction of a sign. */
    public abstract void stepOnce(double sign);

    /** Takes back {@link #stepOnce}. Only {@link #sketch} may come between them. */
    public abstract void undo(double sign);

    /** Returns the state that the trajectory began with, which numbers its bodies. */
    public final State start() {
        return start;
    }

    /** Returns the number of steps taken. */
    public final long steps() {
        return steps;
    }

    /** Returns how often the forces were evaluated for those steps. */
    public final long forceEvaluations() {
        return (long) tiles.first().stepper.forces().evaluations()[0];
    }

    /** Returns the bodies at most a step from the last, by stepping a copy. Those that were removed are null. */
    public final @Nullable Body[] observe(double offset) {
        if (steps == 0 && offset == 0) {
            return start.bodies().toArray(Body[]::new);
        }
        requireSoundStart();
        try {
            return tiles.observe(offset);
        } catch (StepFailure failure) {
            throw new IntegrationException(time(), explain(failure, offset));
        }
    }

    /** Writes six values for each body at the last step: cheaply, so without a corrector. NaN if it was removed. */
    public final void sketch(double[] motions) {
        tiles.sketch(motions);
    }

    /** Writes six rough values for each body {@code renumbered[which[i]]}, at almost no cost. */
    public final void glance(int[] which, int[] renumbered, double[] motions) {
        tiles.glance(which, renumbered, motions);
    }

    /** Takes out a test particle. */
    public final void remove(int body) {
        tiles.remove(body);
    }

    /** Returns the growth of the tangent vector, if there is one. */
    public final Optional<TangentGrowth> growth() {
        return Optional.ofNullable(tiles.first().growth);
    }

    /** Returns the tangent vector at most a step from the last, as six values for each body, apart from its rescaling. */
    public final double[] direction(double offset) {
        Tile tile = tiles.first();
        tile.mark();
        tile.stepper.finish(offset);
        double[] own = Objects.requireNonNull(tile.stepper.displacement()),
                all = new double[6 * start.bodies().size()];
        tile.undo();
        for (int i = 0; i < tile.members.length; i++) {
            System.arraycopy(own, 6 * i, all, 6 * tile.members[i], 6);
        }
        return all;
    }

    /** Returns the tangent vector at its true length. */
    public final double[] displacement(double offset) {
        int exponent = growth().orElseThrow().exponent();
        return Arrays.stream(direction(offset))
                .map(value -> Math.scalb(value, exponent))
                .toArray();
    }

    /** Goes on with the chaos indicators of the trajectory that led here. */
    public final void continueGrowthOf(Trajectory earlier) {
        earlier.growth().ifPresent(sums -> growth().orElseThrow().continueFrom(sums));
    }

    /** Writes everything but the start. */
    public void save(DataOutput out) throws IOException {
        out.writeLong(steps);
        tiles.save(out);
    }

    /** Reads what {@link #save} wrote, into a trajectory that has taken no step. */
    public void load(DataInput in) throws IOException {
        steps = in.readLong();
        tiles.load(in);
    }

    final void requireSoundStart() {
        if (fault.isPresent()) {
            throw new IntegrationException(start.time(), fault.get());
        }
    }

    /** Returns the best reason that can be found for a failed partial step. */
    String explain(StepFailure failure, double offset) {
        return failure.reason();
    }
}
