package dev.apsis.engine.internal.forces;

import dev.apsis.engine.internal.parallel.Workers;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;

/**
 * Every pair of blocks once, in the rounds of a tournament. Pairs in a round share no block, and each waits for the
 * round before on its own two. So threads need no copies of the sums, and the order of each sum is fixed.
 *
 * <p>No wait can last for ever: {@link Workers} hands out the pairs in order, so the earliest unfinished pair waits for nothing.
 */
final class BlockSchedule implements Workers.Task {
    private final int blocks;
    private final int ringSize;
    private final Rounds roundsDone;
    private final BlockPair work;

    /** The work on two blocks, or within one. */
    @FunctionalInterface
    interface BlockPair {
        void run(int first, int second, int worker);
    }

    /** How many rounds each block has finished. A test overrides this to hold a thread between two writes. */
    static class Rounds {
        private final AtomicIntegerArray counts;

        Rounds(int blocks) {
            counts = new AtomicIntegerArray(blocks);
        }

        final int get(int block) {
            return counts.get(block);
        }

        void set(int block, int rounds) {
            counts.set(block, rounds);
        }
    }

    BlockSchedule(int blocks, BlockPair work) {
        this(blocks, work, Rounds::new);
    }

    BlockSchedule(int blocks, BlockPair work, IntFunction<Rounds> counters) {
        this.blocks = blocks;
        this.work = work;
        ringSize = blocks | 1;
        roundsDone = counters.apply(ringSize);
    }

    void runOn(Workers workers) {
        for (int block = 0; block < ringSize; block++) {
            roundsDone.set(block, 0);
        }
        workers.run(ringSize * (ringSize + 1) / 2, this);
    }

    /** Round r pairs the blocks on either side of r, around a circle of odd length, and r with itself. */
    @Override
    public void run(int index, int worker) {
        int pairsPerRound = (ringSize + 1) / 2, round = index / pairsPerRound, reach = index % pairsPerRound;
        int first = (round + reach) % ringSize, second = (round - reach + ringSize) % ringSize;
        for (int spins = 0; roundsDone.get(first) < round || roundsDone.get(second) < round; spins++) {
            Workers.pause(spins);
        }
        try {
            if (first < blocks && second < blocks) {
                work.run(Math.min(first, second), Math.max(first, second), worker);
            }
        } finally {
            // A write hands the block to the next round's thread, so a second one could undo that thread's count.
            roundsDone.set(first, round + 1);
            if (second != first) {
                roundsDone.set(second, round + 1);
            }
        }
    }
}
