package dev.apsis.runner.internal.sweep.member;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.run.BatchSize;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The members that one thread steps side by side. */
public final class MemberBatch {
    /** As many as {@link Simulation#stepTogether} has lanes. */
    private static final int LANES = 8;

    /** Larger systems fill the vectors on their own, and eight at once would only take more memory. */
    private static final int MOST_BODIES = 64;

    private final Sweep sweep;
    private final boolean firstRelease;
    private final int threads;
    private final Consumer<Row> rows;
    private final List<Member> members = new ArrayList<>();
    private BatchSize batchSize = new BatchSize();

    MemberBatch(Sweep sweep, boolean firstRelease, int threads, Consumer<Row> rows) {
        this.firstRelease = firstRelease;
        this.sweep = sweep;
        this.threads = threads;
        this.rows = rows;
    }

    /** Returns how many members like this one are worth keeping together. The engine decides which share lanes. */
    public static int widthFor(Scenario scenario) {
        boolean plain = !scenario.megno()
                && !scenario.system().variables().contains(Body.MASS)
                && !Set.of(Method.GAUSS_LEGENDRE, Method.ADAPTIVE, Method.RUNGE_KUTTA_4)
                        .contains(scenario.integrator().method());
        return plain && scenario.system().bodies().size() <= MOST_BODIES ? LANES : 1;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    /** Starts the next members, up to the first that cannot share lanes. */
    void fill(Deque<PendingMember> waiting) {
        batchSize = new BatchSize();
        for (int taken = 0; taken < LANES && !waiting.isEmpty(); taken++) {
            PendingMember pending = waiting.remove();
            try {
                Member member = Member.of(sweep, firstRelease, pending, threads);
                members.add(member);
                if (!member.canShareLanes()) {
                    return;
                }
            } catch (RuntimeException invalid) {
                rows.accept(Columns.refused(sweep, !firstRelease, pending.member(), Member.reasonFor(invalid)));
            }
        }
    }

    /** Takes a batch of steps toward the next sample, and delivers the members that end on it. */
    void step(SweepTask.Monitor monitor) {
        List<Member> group = group();
        if (group.isEmpty()) {
            return;
        }
        double time = group.stream()
                .map(Member::nextSample)
                .min(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
        boolean arrived;
        try {
            long start = System.nanoTime();
            arrived = Integration.stepTogether(
                    group.stream().map(Member::integration).toList(), time, batchSize.steps());
            batchSize.took(System.nanoTime() - start, arrived);
        } catch (RuntimeException fault) {
            // A member with a plugin's law steps alone, so its fault takes no other with it.
            group.forEach(member -> deliver(member, member.fail(fault)));
            return;
        }
        for (Member member : group) {
            monitor.reached(member.index(), member.fraction());
            if (arrived && member.nextSample() == time) {
                member.sample().ifPresent(row -> deliver(member, row));
            }
        }
    }

    List<PendingMember> pause() {
        return members.stream().map(Member::pause).toList();
    }

    /** Returns the first member, with those that can go along with it. */
    private List<Member> group() {
        return members.stream()
                .filter(member -> member == members.get(0) || member.sharesLanesWith(members.get(0)))
                .toList();
    }

    private void deliver(Member member, Row row) {
        members.remove(member);
        rows.accept(row);
    }
}
