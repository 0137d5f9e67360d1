package dev.apsis.engine.internal.kernel;

/**
 * Finds paths that may come near each other within a step. A path is a column of seven rows: the middle of its chord,
 * half of that chord, and how far from the chord the body can reach. No result of a run depends on the arithmetic of the test.
 */
public class ProximityKernel {
    public static final int ROWS = 7;

    ProximityKernel() {}

    /** Writes the middles and the whole chords, which makes paths that go on for half a step at each end. */
    public void extend(double[] start, double[] end, int from, int to, double[] paths) {
        for (int row = 0; row < start.length; row += start.length / 3) {
            for (int i = row + from; i < row + to; i++) {
                paths[i] = (start[i] + end[i]) * 0.5;
                paths[i + start.length] = end[i] - start[i];
            }
        }
    }

    /**
     * Returns the first path in a range that may come near path i, or the end of the range. The distance of the middles
     * is held against sqrt(2 (c^2 + s^2)), which is at least c + s: the relative half chord plus the summed reach.
     *
     * @param stretch multiplies c^2
     */
    public int firstNear(double[] paths, int i, double stretch, int from, int to) {
        int stride = paths.length / ROWS;
        for (int j = from; j < to; j++) {
            double reach = paths[6 * stride + j] + paths[6 * stride + i], apart = 0, near = reach * reach;
            for (int row = 0; row < 3 * stride; row += stride) {
                double middle = paths[row + j] - paths[row + i],
                        half = paths[row + 3 * stride + j] - paths[row + 3 * stride + i];
                apart += middle * middle;
                near += stretch * half * half;
            }
            if (apart <= 2 * near) {
                return j;
            }
        }
        return to;
    }
}
