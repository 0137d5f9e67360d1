package dev.apsis.engine.theory;

import java.util.function.DoubleUnaryOperator;

/** An energy U(r) per unit of reduced mass, so that the relative acceleration is -U'(r) along r. */
public interface CentralPotential {
    /** Returns U(r). */
    double energy(double r);

    /** Returns U'(r), which is positive where the force attracts. */
    double slope(double r);

    /** Returns U''(r). */
    double curvature(double r);

    /** Returns the potential with the given energy, and its first and second derivatives. */
    static CentralPotential of(DoubleUnaryOperator energy, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {
        return new CentralPotential() {
            @Override
            public double energy(double r) {
                return energy.applyAsDouble(r);
            }

            @Override
            public double slope(double r) {
                return slope.applyAsDouble(r);
            }

            @Override
            public double curvature(double r) {
                return curvature.applyAsDouble(r);
            }
        };
    }
}
