package dev.apsis.engine.internal.kernel;

import dev.apsis.expression.internal.kernel.Routine;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The layout that kernels rely on, which does not depend on the hardware. */
public final class Lanes {
    /** Sums are split, and batches laid out, this many wide at every vector width. */
    public static final int COUNT = Routine.LANES;

    /** Padding sits this far out along x, where it meets no body and its powers stay finite. */
    public static final double FAR = 1e40;

    private Lanes() {}

    /** Rounds up to whole groups of lanes. */
    public static int padded(int count) {
        return (count + COUNT - 1) & -COUNT;
    }

    /** Returns room for {@code count} slots, avoiding axes that lie whole pages apart and so share cache sets. */
    public static int stride(int count) {
        return padded(count) % 256 == 0 ? padded(count) + 5 * COUNT : padded(count);
    }

    /**
     * Returns where a lane starts in the record of one of a few sources. The masks change nothing, but prove to C2 that
     * adding an offset cannot overflow, so that it folds the offset into the address.
     */
    static int record(int slot, int size, int lane) {
        return (slot & 63) * size + (lane & (COUNT - 1));
    }

    /** Returns positions that are all padding. */
    public static double[] farPositions(int stride) {
        double[] positions = new double[3 * stride];
        Arrays.fill(positions, 0, stride, FAR);
        return positions;
    }

    /** Lays {@link #COUNT} arrays side by side, so that entry i of array l is at {@code i * COUNT + l}. */
    public static <T> double[] interleave(List<T> members, Function<T, double[]> array) {
        double[] wide = new double[array.apply(members.get(0)).length * COUNT];
        for (int lane = 0; lane < COUNT; lane++) {
            double[] narrow = array.apply(members.get(lane));
            for (int i = 0; i < narrow.length; i++) {
                wide[i * COUNT + lane] = narrow[i];
            }
        }
        return wide;
    }

    /** Returns the array of a single member, or else those of eight side by side. */
    public static <T> double[] join(List<T> members, Function<T, double[]> array) {
        return members.size() == 1 ? array.apply(members.get(0)) : interleave(members, array);
    }

    /** Copies one lane of a wide array out. */
    public static void extract(double[] wide, int lane, double[] narrow) {
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = wide[i * COUNT + lane];
        }
    }

    /** Copies one lane of a wide array in. */
    public static void insert(double[] narrow, int lane, double[] wide) {
        for (int i = 0; i < narrow.length; i++) {
            wide[i * COUNT + lane] = narrow[i];
        }
    }
}
