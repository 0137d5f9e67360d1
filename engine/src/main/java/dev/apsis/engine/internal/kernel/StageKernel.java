package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

/** Linear algebra over the eight collocation stages of each coordinate, which lie side by side. */
public class StageKernel {
    StageKernel() {}

    /** Sets each stage of {@code out} to its weight times the sum of {@code base} and its stage of {@code offset}. */
    public void weigh(double[] weights, double[] base, double[] offset, int from, int to, double[] out) {
        int stride = base.length / 3;
        for (int axis = 0; axis < base.length; axis += stride) {
            for (int c = axis + from; c < axis + to; c++) {
                for (int stage = 0; stage < Lanes.COUNT; stage++) {
                    out[c * Lanes.COUNT + stage] = weights[stage] * (base[c] + offset[c * Lanes.COUNT + stage]);
                }
            }
        }
    }

    /**
     * Sets the stages of {@code out} to {@code base} plus a matrix, stored by columns, times the stages of {@code in}.
     * Sets {@code change} for each slot to the most that any of its stages moved, summed over the axes.
     */
    public void combine(double[] matrix, double[] in, double[] base, int from, int to, double[] out, double[] change) {
        int stride = base.length / 3;
        for (int slot = from; slot < to; slot++) {
            double most = 0;
            for (int stage = 0; stage < Lanes.COUNT; stage++) {
                double moved = 0;
                for (int c = slot; c < base.length; c += stride) {
                    double sum = base[c];
                    for (int j = 0; j < Lanes.COUNT; j++) {
                        sum = fma(matrix[j * Lanes.COUNT + stage], in[c * Lanes.COUNT + j], sum);
                    }
                    moved += Math.abs(sum - out[c * Lanes.COUNT + stage]);
                    out[c * Lanes.COUNT + stage] = sum;
                }
                most = Math.max(most, moved);
            }
            change[slot] = most;
        }
    }
}
