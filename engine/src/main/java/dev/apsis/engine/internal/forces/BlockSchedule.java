package dev.apsis.engine.internal.forces;

import dev.apsis.engine.internal.parallel.Workers;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Every pair of blocks once, in the rounds of a tournament. Pairs in a round share no block, and each waits for the
 * round before on its own two. So threads need no copies of the sums, and the order of each sum is fixed.
 */
final class BlockSchedule implements Workers.Task {
    private final int blocks;
    private final int ringSize;
    private final AtomicIntegerArray roundsDone;
    private final BlockPair work;

    /** The work on two blocks, or within one. */
    @FunctionalInterface
    interface BlockPair {
        void run(int first, int second, int worker);
    }

    BlockSchedule(int blocks, BlockPair work) {
        this.blocks = blocks;
        this.work = work;
        ringSize = blocks | 1;
        roundsDone = new AtomicIntegerArray(ringSize);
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
            roundsDone.set(first, round + 1);
            roundsDone.set(second, round + 1);
        }
    }
}
