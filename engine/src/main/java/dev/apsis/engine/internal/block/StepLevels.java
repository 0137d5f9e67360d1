package dev.apsis.engine.internal.block;

import java.util.Arrays;
import java.util.BitSet;

/** The nodes by the level of their step, which is the common step over 2^level (McMillan 1986). A step ends at the next multiple of its length. */
final class StepLevels {
    /** A step that is this many halvings shorter than the longest so far means a singularity. Two bodies are then so close that their distance has lost half its digits. */
    static final int DEEPEST = 40;

    final double commonStep;
    private final int[][] slots = new int[DEEPEST + 1][8];
    private final int[] counts = new int[DEEPEST + 1];

    StepLevels(double commonStep) {
        this.commonStep = commonStep;
    }

    /** Returns the level of the longest step that is at most some length. */
    int levelOf(double step) {
        return Math.max(0, Math.getExponent(commonStep) - Math.getExponent(step));
    }

    void add(int slot, int level) {
        slots[level] =
                counts[level] < slots[level].length ? slots[level] : Arrays.copyOf(slots[level], 2 * counts[level]);
        slots[level][counts[level]++] = slot;
    }

    /** Takes some nodes out before they are due. */
    void remove(BitSet early) {
        for (int level = 0; level <= DEEPEST; level++) {
            int kept = 0;
            for (int i = 0; i < counts[level]; i++) {
                slots[level][kept] = slots[level][i];
                kept += early.get(slots[level][i]) ? 0 : 1;
            }
            counts[level] = kept;
        }
    }

    /** Returns the first time after another at which a node is due. */
    double after(double time) {
        int level = DEEPEST;
        while (level > 0 && counts[level] == 0) {
            level--;
        }
        double step = Math.scalb(commonStep, -level);
        return (Math.floor(time / step) + 1) * step;
    }

    /** Takes out the nodes that are due at a time. */
    int[] takeDue(double time) {
        int
                shallowest =
                        Math.max(
                                0, DEEPEST - Long.numberOfTrailingZeros((long) Math.scalb(time / commonStep, DEEPEST))),
                count = 0;
        for (int level = shallowest; level <= DEEPEST; level++) {
            count += counts[level];
        }
        int[] due = new int[count];
        for (int level = shallowest, at = 0; at < count; level++) {
            System.arraycopy(slots[level], 0, due, at, counts[level]);
            at += counts[level];
            counts[level] = 0;
        }
        return due;
    }
}
