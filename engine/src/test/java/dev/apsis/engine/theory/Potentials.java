package dev.apsis.engine.theory;

import dev.apsis.engine.body.Vector3;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** Potentials and starting points for tests. */
final class Potentials {
    private Potentials() {}

    static CentralPotential differentiated(UnaryOperator<DerivativeStructure> energy) {
        return CentralPotential.of(derivative(energy, 0), derivative(energy, 1), derivative(energy, 2));
    }

    static DoubleUnaryOperator derivative(UnaryOperator<DerivativeStructure> function, int order) {
        return x -> function.apply(new DerivativeStructure(1, order, 0, x)).getPartialDerivative(order);
    }

    /** Returns the sum of terms c r^n, given as c, n, c, n and so on. */
    static CentralPotential powers(double... terms) {
        return CentralPotential.of(r -> sum(terms, r, 0), r -> sum(terms, r, 1), r -> sum(terms, r, 2));
    }

    static RelativeState start(double r, double radialSpeed, double tangentialSpeed) {
        return new RelativeState(new Vector3(r, 0, 0), new Vector3(radialSpeed, tangentialSpeed, 0));
    }

    private static double sum(double[] terms, double r, int order) {
        double sum = 0;
        for (int i = 0; i < terms.length; i += 2) {
            double n = terms[i + 1];
            double factor = terms[i] * (order > 0 ? n : 1) * (order > 1 ? n - 1 : 1);
            sum += factor == 0 ? 0 : factor * Math.pow(r, n - order);
        }
        return sum;
    }
}
