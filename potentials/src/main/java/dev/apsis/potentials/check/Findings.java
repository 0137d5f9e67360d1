package dev.apsis.potentials.check;

import dev.apsis.engine.body.Vector3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.FiniteDifferencesDifferentiator;

/** Compares what should be equal, and keeps the worst outcome of each test. */
final class Findings {
    static final String FORCE = "force against energy";
    static final String SECOND_DERIVATIVE = "second derivative against force";
    static final String THIRD_LAW = "third law";
    static final String TRANSLATION = "symmetry under translation";
    static final String ROTATION = "symmetry under rotation";

    private static final double DIFFERENCE_TOLERANCE = 1e-6;
    private static final double ROUND_OFF_TOLERANCE = 1e-9;
    private static final FiniteDifferencesDifferentiator DIFFERENCES = new FiniteDifferencesDifferentiator(7, 1e-3);

    /** The noise of a finite difference is about 1e-13 of the function, so a smaller derivative counts as zero. */
    private static final double NOISE_FLOOR = 1e-5;

    private final Map<String, Finding> worst = new LinkedHashMap<>();

    void add(String test, double error, double tolerance) {
        worst.merge(
                test,
                new Finding(test, error, tolerance),
                (a, b) -> Double.compare(a.error() / a.tolerance(), b.error() / b.tolerance()) >= 0 ? a : b);
    }

    void same(String test, double first, double second) {
        same(test, new Vector3(first, 0, 0), new Vector3(second, 0, 0));
    }

    void same(String test, Vector3 first, Vector3 second) {
        add(test, discrepancy(first, second, 0), ROUND_OFF_TOLERANCE);
    }

    /** Compares a claimed derivative at zero with a finite difference. */
    void derivative(String test, double claimed, DoubleUnaryOperator function) {
        derivative(test, new Vector3(claimed, 0, 0), t -> new Vector3(function.applyAsDouble(t), 0, 0));
    }

    void derivative(String test, Vector3 claimed, DoubleFunction<Vector3> function) {
        Vector3 measured = new Vector3(
                slope(t -> function.apply(t).x()),
                slope(t -> function.apply(t).y()),
                slope(t -> function.apply(t).z()));
        add(test, discrepancy(claimed, measured, NOISE_FLOOR * size(function.apply(0))), DIFFERENCE_TOLERANCE);
    }

    List<Finding> list() {
        return List.copyOf(worst.values());
    }

    private static double slope(DoubleUnaryOperator function) {
        return DIFFERENCES
                .differentiate(function::applyAsDouble)
                .value(new DerivativeStructure(1, 1, 0, 0))
                .getPartialDerivative(1);
    }

    private static double discrepancy(Vector3 first, Vector3 second, double floor) {
        return size(first.minus(second)) / (Math.max(size(first), size(second)) + floor + Double.MIN_NORMAL);
    }

    /** Not the norm, whose squares would underflow for a law with its parameters in SI units. */
    private static double size(Vector3 vector) {
        return Math.abs(vector.x()) + Math.abs(vector.y()) + Math.abs(vector.z());
    }
}
