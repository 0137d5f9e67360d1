package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Condition;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds where a measure passes through zero. A zero on the boundary of two intervals counts exactly once. */
final class ConditionWatcher implements ZeroWatcher {
    /** A change that keeps a quarter of its size through so many halvings of the interval is a jump. */
    private static final int HALVINGS = 24;

    /** Among more bodies than this, the turning of each is measured against the first few alone. */
    private static final int MOST_PARTNERS = 8;

    private final Condition condition;
    private final BodyStore bodies;
    private final int[] ids;

    /** The end of the last interval, which is mostly the start of the next. */
    private final double[] lastMotions;

    private double lastTime = Double.NaN;
    private double lastValue;

    ConditionWatcher(Condition condition, BodyStore bodies, IntPredicate held) {
        Set<String> read = Set.copyOf(condition.bodies());
        this.condition = condition;
        this.bodies = bodies;
        ids = IntStream.range(0, bodies.size())
                .filter(id -> held.test(id) && read.contains(bodies.name(id)))
                .toArray();
        lastMotions = new double[6 * ids.length];
    }

    @Override
    public boolean turnsFar(double[] before, double[] after) {
        for (int i = 0; i < ids.length; i++) {
            boolean far = ZeroWatcher.turnsFar(before, after, ids[i], -1, 3);
            for (int j = 0; j < Math.min(i, MOST_PARTNERS); j++) {
                far |= ZeroWatcher.turnsFar(before, after, ids[i], ids[j], 0)
                        || ZeroWatcher.turnsFar(before, after, ids[i], ids[j], 3);
            }
            if (far) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void scan(Interval ends, List<Candidate> candidates) {
        double first = valueAt(ends.timeAt(ends.from), ends.before), last = valueAt(ends.timeAt(ends.to), ends.after);
        boolean rises = (first < 0) == (ends.to > ends.from);
        if (((first < 0 && last >= 0) || (first > 0 && last <= 0))
                && condition.direction() != (rises ? Condition.Direction.FALLING : Condition.Direction.RISING)
                && !jumps(ends, first, last)) {
            candidates.add(
                    new Candidate(this, Event.Kind.WHEN, -1, -1, ends.from, ends.to, Optional.empty(), first < 0));
        }
    }

    @Override
    public List<PairEnd> sides(Candidate candidate, BodyStore store) {
        return List.of(new PairEnd(ids.length == 0 ? "" : condition.bodies().get(0), ids), new PairEnd("", new int[0]));
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        double zero = path.zero(offset -> condition.zeroOf().valueIn(path.stateAt(offset)), candidate.negativeBefore());
        return condition.wherePositive().isEmpty()
                        || condition.wherePositive().get().valueIn(path.stateAt(zero)) > 0
                ? zero
                : Double.NaN;
    }

    @Override
    public Action action() {
        return condition.stops() ? Action.STOP : Action.LOG;
    }

    @Override
    public Event report(
            Candidate candidate, double time, Separation separation, BodyStore store, List<Double> measures) {
        return new Event(
                time,
                Event.Kind.WHEN,
                sides(candidate, store).get(0).name(),
                "",
                Double.NaN,
                Double.NaN,
                condition.zeroOf().name(),
                measures);
    }

    /** Bisects along the straight line between the ends, which costs no step. */
    private boolean jumps(Interval ends, double first, double last) {
        double[] between = ends.before.clone();
        double early = 0, late = 1, before = first, after = last;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double share = (early + late) / 2;
            Arrays.setAll(between, i -> ends.before[i] + share * (ends.after[i] - ends.before[i]));
            double value = valueAt(ends.timeAt(ends.from + share * (ends.to - ends.from)), between);
            if (value * Math.signum(first) > 0) {
                early = share;
                before = value;
            } else {
                late = share;
                after = value;
            }
            if (Math.abs(after - before) < Math.abs(last - first) / 4) {
                return false;
            }
        }
        return true;
    }

    private double valueAt(double time, double[] motions) {
        boolean same = time == lastTime;
        for (int i = 0; i < ids.length; i++) {
            same = same && Arrays.equals(lastMotions, 6 * i, 6 * i + 6, motions, 6 * ids[i], 6 * ids[i] + 6);
            System.arraycopy(motions, 6 * ids[i], lastMotions, 6 * i, 6);
        }
        lastTime = time;
        lastValue = same ? lastValue : condition.zeroOf().valueIn(bodies.state(time, ids, motions));
        return lastValue;
    }
}
