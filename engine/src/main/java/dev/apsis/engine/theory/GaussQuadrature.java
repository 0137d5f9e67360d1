package dev.apsis.engine.theory;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre quadrature, which never evaluates a function at the ends of its interval. */
final class GaussQuadrature {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

    private GaussQuadrature() {}

    /** Returns the mean of a function over the interval that starts at {@code from} and has a signed length. */
    static double mean(DoubleUnaryOperator function, double from, double length) {
        return RULE.integrate(x -> function.applyAsDouble(from + length * x));
    }

    static double integral(DoubleUnaryOperator function, double from, double to) {
        return from == to ? 0 : (to - from) * mean(function, from, to - from);
    }
}
