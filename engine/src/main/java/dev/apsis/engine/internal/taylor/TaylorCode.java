package dev.apsis.engine.internal.taylor;

import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.taylor.MotionEquations.Shape;
import dev.apsis.expression.internal.kernel.Address;
import dev.apsis.expression.internal.kernel.ArraySource;
import dev.apsis.expression.internal.kernel.KernelCache;
import java.util.List;
import java.util.Map;

/**
 * The compiled step for one {@link Shape}, and where its array holds what. For one system the rows and coordinates go across the lanes,
 * and for several the systems do. Each system meets the same operations in the same order either way.
 *
 * <p>Time is measured in a signed unit near the step, so that no term overflows. The unit is a power of two, and so changes no digit.
 */
final class TaylorCode {

    private static final KernelCache<List<Object>, TaylorCode> BY_SHAPE = new KernelCache<>();

    final Shape shape;
    final int systems;
    final TaylorKernel kernel;

    // The state of the bodies that move, by axis and then by body
    final int q, qLow, v, vLow;

    /** The positions of the other bodies, in the same order. */
    final int others;

    // By system: the time, the unit with its square and inverse, and the step in that unit
    final int time, unit, unitSquared, inverseUnit, share;

    // By system: the offset on the driven bodies' path in the path's unit, the inverse of that unit, and the system's
    // unit in it
    final int pathShare, inversePathUnit, unitInPath;

    /** All that the series depend on but the numbers and the path lies from {@link #q} up to this. */
    final int inputsEnd;

    /** The series of the moving bodies, and the distance from one order to the next. */
    final int series, stride;

    /** By order: the polynomial of the driven bodies. */
    final int[] path;

    /** For the motion and perhaps the work: by body, the size of the first three terms of the acceleration, of the last but one, and of the last. */
    final int[][] sizes;

    /** Where each of the {@link MotionEquations#numbers} goes, or -1. */
    final int[] numbers;

    /** For each row that has guards: where its overshoot is, and its body. */
    final int[] overshoots, guarded;

    private final double[] blank;

    private TaylorCode(Shape shape, int systems) {
        this.shape = shape;
        this.systems = systems;
        TaylorSource text = new TaylorSource(shape, systems);
        ArraySource source = text.source;
        kernel = text.compile();
        q = source.indexOf(text.q);
        qLow = source.indexOf(text.qLow);
        v = source.indexOf(text.v);
        vLow = source.indexOf(text.vLow);
        others = source.indexOf(text.others);
        time = source.indexOf(text.time);
        unit = source.indexOf(text.unit);
        pathShare = source.indexOf(text.pathShare);
        inputsEnd = pathShare + systems;
        unitSquared = source.indexOf(text.unitSquared);
        inverseUnit = source.indexOf(text.inverseUnit);
        share = source.indexOf(text.share);
        inversePathUnit = source.indexOf(text.inversePathUnit);
        unitInPath = source.indexOf(text.unitInPath);
        series = source.indexOf(text.series);
        stride = source.stride();
        path = text.path.stream().mapToInt(source::indexOf).toArray();
        sizes = text.sizes.stream()
                .map(own -> own.stream().mapToInt(source::indexOf).toArray())
                .toArray(int[][]::new);
        numbers = text.numbers().stream()
                .mapToInt(place -> place.map(source::indexOf).orElse(-1))
                .toArray();
        Map<Address, Integer> guards = text.overshoots();
        overshoots = guards.keySet().stream().mapToInt(source::indexOf).toArray();
        guarded = guards.values().stream().mapToInt(body -> body).toArray();
        blank = text.blank();
    }

    /** Returns the code for one system, or for as many as a vector has lanes. The members of a sweep share it. */
    static TaylorCode of(Shape shape, boolean sideBySide) {
        int systems = sideBySide ? width() : 1;
        return BY_SHAPE.get(List.of(shape, systems), () -> new TaylorCode(shape, systems));
    }

    static int width() {
        return Math.max(1, Kernels.WIDEST.bits() / Double.SIZE);
    }

    double[] newArray() {
        return blank.clone();
    }

    /** Returns how far a coordinate of a moving body in a lane lies from the first. */
    int entry(int axis, int body, int lane) {
        return (axis * shape.moving() + body) * systems + lane;
    }

    /** Returns the same for one of the other bodies, which are numbered from zero. */
    int otherEntry(int axis, int body, int lane) {
        return (axis * (shape.driven() + shape.held()) + body) * systems + lane;
    }
}
