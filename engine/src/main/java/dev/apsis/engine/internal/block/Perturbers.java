package dev.apsis.engine.internal.block;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The neighbours whose tides a group feels during one step of its node, and which in turn feel its members and not just their centre of mass.
 *
 * @param starts for each, its motion as seen from the group at the start of that step
 * @param centre the group's own motion then, if the outside fields perturb it, and otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or changed.
record Perturbers(int[] slots, double[][] starts, double[] centre) {
    static final Perturbers NONE = new Perturbers(new int[0], new double[0][], new double[0]);

    boolean feelsFields() {
        return centre.length > 0;
    }

    boolean isEmpty() {
        return slots.length == 0 && !feelsFields();
    }

    boolean includes(int slot) {
        return Arrays.binarySearch(slots, slot) >= 0;
    }

    /** Returns those whose index passes a test, with or without the outside fields. */
    Perturbers where(IntPredicate test, boolean withFields) {
        int[] kept = IntStream.range(0, slots.length).filter(test).toArray();
        return new Perturbers(
                IntStream.of(kept).map(i -> slots[i]).toArray(),
                IntStream.of(kept).mapToObj(i -> starts[i]).toArray(double[][]::new),
                withFields ? centre : NONE.centre);
    }
}
