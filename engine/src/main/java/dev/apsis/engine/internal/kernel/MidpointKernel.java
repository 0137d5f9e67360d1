package dev.apsis.engine.internal.kernel;

import static java.lang.Math.fma;

/** The fixed-point iteration of middle = start + half a(middle), for velocities. */
public class MidpointKernel {

    /** An entry has settled when the error to expect of it is below this share of its size. That error has one sign. */
    public static final double ROUND_OFF = 0x1p-57;

    /** So has one whose change is within the root of this many such shares: a rounding or two, which no iteration can improve. */
    static final double FLOOR = 1024;

    public static final int ALL_LANES = (1 << Lanes.COUNT) - 1;

    MidpointKernel() {}

    /** Returns whether a change, which shrank from the last by the same ratio as the next will, leaves more than round-off. */
    public static boolean isUnsettled(double change, double last, double size) {
        double tolerance = ROUND_OFF * size;
        return change * change > tolerance * (last + FLOOR * tolerance);
    }

    /** Sets a range of entries on each axis to the mean of two others. */
    public void average(double[] first, double[] second, int from, int to, double[] out) {
        for (int x = from, stride = out.length / 3; x < to; x++) {
            out[x] = (first[x] + second[x]) * 0.5;
            out[x + stride] = (first[x + stride] + second[x + stride]) * 0.5;
            out[x + 2 * stride] = (first[x + 2 * stride] + second[x + 2 * stride]) * 0.5;
        }
    }

    /**
     * Replaces {@code change} by how far each entry is from its next iterate, summed over the axes.
     *
     * @param memory 0 at the first iteration, when the last change means nothing, and else 1
     * @return a bit for each lane in which an entry is unsettled, or all eight if a slot is one entry wide
     */
    public int measure(
            double[] start,
            double[] middle,
            double[] a,
            double half,
            int from,
            int to,
            double memory,
            double[] change,
            int width) {
        int unsettled = 0;
        for (int entry = from; entry < to; entry++) {
            int y = entry + change.length, z = y + change.length;
            double moved = Math.abs(fma(half, a[entry], start[entry]) - middle[entry])
                    + Math.abs(fma(half, a[y], start[y]) - middle[y])
                    + Math.abs(fma(half, a[z], start[z]) - middle[z]);
            double size = Math.abs(start[entry])
                    + Math.abs(half * a[entry])
                    + (Math.abs(start[y]) + Math.abs(half * a[y]))
                    + (Math.abs(start[z]) + Math.abs(half * a[z]));
            unsettled |= isUnsettled(moved, memory == 0 ? 0 : change[entry], size)
                    ? (width > 1 ? 1 << (entry & (width - 1)) : ALL_LANES)
                    : 0;
            change[entry] = moved;
        }
        return unsettled;
    }

    /** Takes the next iterate, at the indices modulo eight that have a bit. */
    public void iterate(double[] start, double[] middle, double[] a, double half, int from, int to, int lanes) {
        for (int x = from, stride = start.length / 3; x < to; x++) {
            if ((lanes >> (x & (Lanes.COUNT - 1)) & 1) != 0) {
                middle[x] = fma(half, a[x], start[x]);
                middle[x + stride] = fma(half, a[x + stride], start[x + stride]);
                middle[x + 2 * stride] = fma(half, a[x + 2 * stride], start[x + 2 * stride]);
            }
        }
    }
}
