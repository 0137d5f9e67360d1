package dev.apsis.runner.internal.sweep;

import dev.apsis.runner.internal.sweep.member.Shift;
import dev.apsis.runner.internal.sweep.member.Ticket;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The members that have no row yet, and which of them go into the next shift. */
final class Backlog {
    private static final int MOST_BATCHES = 512;

    private final Shard shard;
    private final int width;
    private final int initialCount;

    /** The places in the shard of the members that have not begun, and that no shift has. */
    private final BitSet fresh;

    /** Members that stepped together stay together, because lanes need the same count of steps. */
    private final Deque<List<Ticket>> paused = new ArrayDeque<>();

    private int freshCount;
    private int batchesPerShift = 1;

    /**
     * Takes up the members that are missing.
     *
     * @param saved the groups of a checkpoint, in which some may have finished since
     * @param width how many members are worth keeping together
     */
    Backlog(Shard shard, BitSet missing, List<List<Ticket>> saved, int width) {
        this.shard = shard;
        this.width = width;
        fresh = missing;
        initialCount = missing.cardinality();
        for (List<Ticket> group : saved) {
            List<Ticket> left = group.stream()
                    .filter(ticket -> fresh.get(shard.placeOf(ticket.member())))
                    .toList();
            left.forEach(ticket -> fresh.clear(shard.placeOf(ticket.member())));
            if (!left.isEmpty()) {
                paused.add(left);
            }
        }
        freshCount = fresh.cardinality();
    }

    boolean isEmpty() {
        return freshCount == 0 && paused.isEmpty();
    }

    List<List<Ticket>> paused() {
        return List.copyOf(paused);
    }

    /** Removes the members of a shift. A core for each member beats a lane for each, so a large crew gets fewer. */
    List<Ticket> take(int crewSize) {
        if (!paused.isEmpty()) {
            return paused.remove();
        }
        int batch = Math.min(width, (initialCount + crewSize - 1) / crewSize);
        int batches = Math.max(1, Math.min(batchesPerShift, freshCount / batch / crewSize));
        List<Ticket> tickets = fresh.stream()
                .limit((long) batch * batches)
                .mapToObj(place -> Ticket.fresh(shard.member(place)))
                .toList();
        tickets.forEach(ticket -> fresh.clear(shard.placeOf(ticket.member())));
        freshCount -= tickets.size();
        return tickets;
    }

    /** Takes back what a shift left, and sizes later shifts so that they about fill their time. */
    void putBack(Shift.Handover handover) {
        List<Ticket> unfinished = handover.unfinished();
        List<Ticket> begun = unfinished.stream().filter(Ticket::hasBegun).toList();
        if (!begun.isEmpty()) {
            paused.addFirst(begun);
        }
        unfinished.stream().filter(ticket -> !ticket.hasBegun()).forEach(ticket -> {
            fresh.set(shard.placeOf(ticket.member()));
            freshCount++;
        });
        if (begun.size() < unfinished.size()) {
            batchesPerShift = Math.max(1, batchesPerShift / 2);
        } else if (handover.early() && unfinished.isEmpty()) {
            batchesPerShift = Math.min(MOST_BATCHES, 2 * batchesPerShift);
        }
    }
}
