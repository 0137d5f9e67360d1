package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.internal.snapshot.Snapshots;
import dev.apsis.engine.internal.totals.Totals;
import dev.apsis.engine.internal.trajectory.Setup;
import dev.apsis.engine.internal.trajectory.TangentGrowth;
import dev.apsis.engine.internal.trajectory.Trajectory;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run as a chain of trajectories. An event that changes a massive body ends one and starts the next at that moment.
 * A test particle that leaves is just taken out, so the others keep their bits.
 *
 * <p>Events are always found in whole steps, even in the step that holds the time asked for, which is then taken
 * back. So they do not depend on which times are asked for.
 */
public final class EventLoop {
    private final List<Body> original;
    private final Setup setup;
    private final EventRules rules;
    private final Consumer<Event> listener;
    private final Totals totals;
    private Trajectory trajectory;
    private @Nullable StepSearch search;

    /** For each original body, its index in the present trajectory, or -1. */
    private final int[] renumbered;

    private boolean restarted;
    private boolean stopped;
    private long earlierSteps;
    private long earlierEvaluations;
    private Invariants booked = Invariants.ZERO;
    private Invariants testsBooked = Invariants.ZERO;

    /** How many events of the step ahead have been handled, negative when going backward. */
    private int handled;

    /** The test particles that have left within the step ahead. */
    private final BitSet leaving = new BitSet();

    /** Starts at t = 0. */
    public EventLoop(List<Body> bodies, Setup setup, EventRules rules, Consumer<Event> listener, boolean withTangent) {
        original = bodies;
        this.setup = setup;
        this.rules = rules;
        this.listener = listener;
        totals = new Totals(setup.forces(), setup.workers());
        trajectory =
                Trajectory.from(new State(0, bodies), setup, withTangent ? TangentGrowth.anyDirection(bodies) : null);
        renumbered = IntStream.range(0, bodies.size()).toArray();
        search = rules.equals(EventRules.NONE) ? null : new StepSearch(trajectory, setup, rules);
    }

    /** Takes at most so many steps, none past the time, and returns whether no whole step remains. */
    public boolean stepToward(double time, long maxSteps) {
        for (long taken = 0; search != null; taken++) {
            double sign = Math.signum(trajectory.offsetTo(time));
            if (stopped || sign == 0) {
                return true;
            }
            if (taken == maxSteps) {
                return false;
            }
            if (!searchStep(search, time, sign)) {
                return true;
            }
        }
        return trajectory.stepToward(time, maxSteps);
    }

    /** Returns the state at a time that {@link #stepToward} has reached, or where an event stopped the run. */
    public State observe(double time) {
        return stopped ? trajectory.start() : new State(time, present(trajectory.observe(trajectory.offsetTo(time))));
    }

    /** Returns the present trajectory. */
    public Trajectory trajectory() {
        return trajectory;
    }

    /** Returns whether steps need no search for events. */
    public boolean isUneventful() {
        return search == null;
    }

    /** Returns whether an event has ended the run. */
    public boolean isStopped() {
        return stopped;
    }

    /** Returns the steps of all trajectories. */
    public long steps() {
        return earlierSteps + trajectory.steps();
    }

    /** Returns the force evaluations of all trajectories. */
    public long forceEvaluations() {
        return earlierEvaluations + trajectory.forceEvaluations();
    }

    /** Writes six rough values for each of the given original bodies. */
    public void glance(int[] bodies, double[] motions) {
        trajectory.glance(bodies, renumbered, motions);
    }

    /** Returns what adds up invariants under this run's forces. */
    public Totals totals() {
        return totals;
    }

    /** Returns what events have taken from the totals. */
    public Invariants booked() {
        return booked;
    }

    /** Returns what events have taken from the test particles' totals. */
    public Invariants testsBooked() {
        return testsBooked;
    }

    /** Writes everything that has changed since the start. */
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(restarted);
        if (restarted) {
            Snapshots.writeState(out, trajectory.start(), renumbered);
        }
        out.writeBoolean(stopped);
        out.writeLong(earlierSteps);
        out.writeLong(earlierEvaluations);
        Snapshots.writeInvariants(out, booked);
        Snapshots.writeInvariants(out, testsBooked);
        out.writeInt(handled);
        for (int body : leaving.stream().toArray()) {
            out.writeInt(body);
        }
        out.writeInt(-1);
        trajectory.save(out);
    }

    /** Reads what {@link #save} wrote, into a course that has taken no step. */
    public void load(DataInput in) throws IOException {
        if (in.readBoolean()) {
            State start = Snapshots.readState(in, original);
            begin(
                    start,
                    trajectory.growth().isPresent()
                            ? new double[6 * start.bodies().size()]
                            : null);
        }
        stopped = in.readBoolean();
        earlierSteps = in.readLong();
        earlierEvaluations = in.readLong();
        booked = Snapshots.readInvariants(in);
        testsBooked = Snapshots.readInvariants(in);
        handled = in.readInt();
        for (int body = in.readInt(); body >= 0 && body < original.size(); body = in.readInt()) {
            leaving.set(body);
        }
        trajectory.load(in);
    }

    /** Handles the events of the step ahead, up to a time, and returns whether it got further than that step's start. */
    private boolean searchStep(StepSearch search, double time, double sign) {
        double limit = trajectory.offsetTo(time);
        boolean eventful = search.step(sign);
        boolean whole = trajectory.offsetTo(time) * sign >= 0;
        if (whole && !eventful) {
            return true;
        }
        search.undo(sign);
        List<Locator.Located> events = search.locate(sign);
        for (int next = handled * sign > 0 ? Math.abs(handled) : 0; next < events.size(); next++) {
            if (!whole && (events.get(next).offset() - limit) * sign > 0) {
                break;
            }
            handled = sign > 0 ? next + 1 : -(next + 1);
            if (handle(events.get(next))) {
                return true;
            }
        }
        if (whole) {
            trajectory.stepOnce(sign);
            leaving.stream().forEach(trajectory::remove);
            leaving.clear();
            handled = 0;
        }
        return whole;
    }

    /** Reports an event and acts on it, and returns whether a new trajectory has begun. */
    private boolean handle(Locator.Located event) {
        Candidate candidate = event.candidate();
        int body = candidate.body(), other = candidate.other();
        if (leaving.get(body) || (other >= 0 && leaving.get(other))) {
            return false;
        }
        List<Body> bodies = trajectory.start().bodies();
        listener.accept(new Event(
                trajectory.time() + event.offset(),
                candidate.kind(),
                bodies.get(body).name(),
                other < 0 ? "" : bodies.get(other).name(),
                event.separation().distance(),
                event.separation().velocity().norm()));
        Action outcome = Action.of(candidate.kind(), rules);
        if (outcome == Action.NOTHING) {
            return false;
        }
        if (outcome.onlyRemoves(bodies.get(body))) {
            testsBooked = testsBooked.plus(totals.ofTestParticles(event.bodies()));
            leaving.set(body);
            return false;
        }
        restart(event.offset(), outcome, body, other);
        return true;
    }

    private void restart(double offset, Action outcome, int body, int other) {
        @Nullable Body[] bodies = trajectory.observe(offset);
        List<Body> before = present(bodies);
        outcome.apply(bodies, body, other);
        List<Body> after = present(bodies);
        booked = booked.plus(totals.of(before).minus(totals.of(after)));
        testsBooked = testsBooked.plus(totals.ofTestParticles(before).minus(totals.ofTestParticles(after)));
        earlierSteps += trajectory.steps() + (offset == 0 ? 0 : 1);
        earlierEvaluations += trajectory.forceEvaluations();
        stopped = outcome == Action.STOP;
        Trajectory ended = trajectory;
        begin(
                new State(ended.time() + offset, after),
                ended.growth().isPresent() ? surviving(ended.direction(offset), bodies) : null);
        trajectory.continueGrowthOf(ended);
    }

    private void begin(State start, double @Nullable [] displacement) {
        trajectory = Trajectory.from(start, setup, displacement);
        search = new StepSearch(trajectory, setup, rules);
        restarted = true;
        handled = 0;
        leaving.clear();
        for (int body = 0, next = 0; body < renumbered.length; body++) {
            boolean survives = next < start.bodies().size()
                    && start.bodies().get(next).name().equals(original.get(body).name());
            renumbered[body] = survives ? next++ : -1;
        }
    }

    private double[] surviving(double[] displacement, @Nullable Body[] bodies) {
        return IntStream.range(0, displacement.length)
                .filter(i -> isPresent(bodies, i / 6))
                .mapToDouble(i -> displacement[i])
                .toArray();
    }

    private List<Body> present(@Nullable Body[] bodies) {
        List<Body> present = new ArrayList<>(bodies.length);
        for (int i = 0; i < bodies.length; i++) {
            if (isPresent(bodies, i)) {
                present.add(Objects.requireNonNull(bodies[i]));
            }
        }
        return present;
    }

    private boolean isPresent(@Nullable Body[] bodies, int index) {
        return bodies[index] != null && !leaving.get(index);
    }
}
