package dev.apsis.engine.internal.events;

import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.trajectory.Trajectory;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Scans a step for a zero watcher: whole if its bodies turn little in it, and otherwise in pieces, which no other watcher sees. */
final class ZeroScan {
    /** A velocity that passes through zero turns far in any piece, however short. */
    private static final int MOST_SPLITS_OF_A_PIECE = 48;

    private final ZeroWatcher watcher;
    private final Trajectory trajectory;
    private final Interval interval;
    private int splitsLeft;

    ZeroScan(ZeroWatcher watcher, Trajectory trajectory) {
        this.watcher = watcher;
        this.trajectory = trajectory;
        interval = new Interval(0, trajectory);
    }

    /**
     * Scans the step just taken, given the motions at its ends and the time at its start. It may take the step again.
     *
     * @param pieces the fewest equal pieces
     * @param arcs whose marks are the substeps of bodies that the step itself does not resolve
     */
    void scan(
            double[] before,
            double[] after,
            double time,
            double length,
            int pieces,
            List<Arc> arcs,
            List<Candidate> candidates) {
        interval.start = time;
        interval.end = trajectory.time();
        interval.length = length;
        boolean divided = pieces > 1 || watcher.turnsFar(before, after);
        for (int i = 0; i < arcs.size(); i++) {
            divided |= arcs.get(i).isMark();
        }
        if (!divided) {
            scanPiece(before, after, 0, length, candidates);
            return;
        }
        double[] cuts = DoubleStream.concat(
                        IntStream.range(1, pieces).mapToDouble(piece -> Math.abs(length) * piece / pieces),
                        arcs.stream().filter(arc -> arc.isMark() && !arc.last()).mapToDouble(arc -> Math.abs(arc.to())))
                .sorted()
                .distinct()
                .toArray();
        trajectory.undo();
        double[] start = before;
        double from = 0;
        for (int cut = 0; cut <= cuts.length; cut++) {
            double to = cut < cuts.length ? Math.copySign(cuts[cut], length) : length;
            double[] end = cut < cuts.length ? trajectory.observe(to) : after;
            splitsLeft = MOST_SPLITS_OF_A_PIECE;
            divide(start, end, from, to, candidates);
            start = end;
            from = to;
        }
        trajectory.stepToward(Math.copySign(Double.MAX_VALUE, length), 1);
    }

    private void divide(double[] before, double[] after, double from, double to, List<Candidate> candidates) {
        if (splitsLeft > 0 && watcher.turnsFar(before, after)) {
            splitsLeft--;
            double middle = (from + to) / 2;
            double[] between = trajectory.observe(middle);
            divide(before, between, from, middle, candidates);
            divide(between, after, middle, to, candidates);
        } else {
            scanPiece(before, after, from, to, candidates);
        }
    }

    private void scanPiece(double[] before, double[] after, double from, double to, List<Candidate> candidates) {
        interval.before = before;
        interval.after = after;
        interval.from = from;
        interval.to = to;
        watcher.scan(interval, candidates);
    }
}
