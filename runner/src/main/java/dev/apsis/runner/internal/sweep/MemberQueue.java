package dev.apsis.runner.internal.sweep;

import dev.apsis.runner.internal.sweep.member.PendingMember;
import dev.apsis.runner.internal.sweep.member.SweepTask;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The members that have no row yet, and which of them go into the next task. */
final class MemberQueue {
    private static final int MOST_BATCHES = 512;

    private final Shard shard;
    private final int width;
    private final int initialCount;

    /** The places in the shard of the members that have not begun, and that no task has. */
    private final BitSet fresh;

    /** Members that stepped together stay together, and fresh ones fill the lanes that they leave free. */
    private final Deque<List<PendingMember>> paused = new ArrayDeque<>();

    private int freshCount;
    private int batchesPerTask = 1;

    /**
     * Takes up the members that are missing.
     *
     * @param saved the groups of a checkpoint, in which some may have finished since
     * @param width how many members are worth keeping together
     */
    MemberQueue(Shard shard, BitSet missing, List<List<PendingMember>> saved, int width) {
        this.shard = shard;
        this.width = width;
        fresh = missing;
        initialCount = missing.cardinality();
        for (List<PendingMember> group : saved) {
            List<PendingMember> left = group.stream()
                    .filter(pending -> fresh.get(shard.placeOf(pending.member())))
                    .toList();
            left.forEach(pending -> fresh.clear(shard.placeOf(pending.member())));
            if (!left.isEmpty()) {
                paused.add(left);
            }
        }
        freshCount = fresh.cardinality();
    }

    boolean isEmpty() {
        return freshCount == 0 && paused.isEmpty();
    }

    List<List<PendingMember>> paused() {
        return List.copyOf(paused);
    }

    /** Removes the members of a task. A member is faster on a core of its own than in a lane, so a large pool gets smaller tasks. */
    List<PendingMember> take(int poolSize) {
        int batch = Math.min(width, (initialCount + poolSize - 1) / poolSize);
        List<PendingMember> begun = paused.isEmpty() ? List.of() : paused.remove();
        int batches = Math.max(1, Math.min(batchesPerTask, freshCount / batch / poolSize));
        List<PendingMember> members = fresh.stream()
                .limit(Math.max(0, (long) batch * batches - begun.size()))
                .mapToObj(place -> PendingMember.fresh(shard.member(place)))
                .toList();
        members.forEach(pending -> fresh.clear(shard.placeOf(pending.member())));
        freshCount -= members.size();
        return Stream.concat(begun.stream(), members.stream()).toList();
    }

    /** Takes back what a task left, and sizes later tasks so that they about fill their time. */
    void putBack(SweepTask.Result result) {
        List<PendingMember> unfinished = result.unfinished();
        List<PendingMember> begun =
                unfinished.stream().filter(PendingMember::hasBegun).toList();
        if (!begun.isEmpty()) {
            paused.addFirst(begun);
        }
        unfinished.stream().filter(pending -> !pending.hasBegun()).forEach(pending -> {
            fresh.set(shard.placeOf(pending.member()));
            freshCount++;
        });
        if (begun.size() < unfinished.size()) {
            batchesPerTask = Math.max(1, batchesPerTask / 2);
        } else if (result.early() && unfinished.isEmpty()) {
            batchesPerTask = Math.min(MOST_BATCHES, 2 * batchesPerTask);
        }
    }
}
