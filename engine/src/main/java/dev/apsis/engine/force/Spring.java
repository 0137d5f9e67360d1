package dev.apsis.engine.force;

import java.util.Arrays;

/**
 * The harmonic law: u(r) = stiffness (r - restLength)^2 / 2.
 *
 * @param stiffness force per unit length
 * @param restLength zero gives the isotropic oscillator
 */
public record Spring(double stiffness, double restLength) implements PairLaw {
    @Override
    public Coupling coupling() {
        return Coupling.NONE;
    }

    @Override
    public double energy(double r) {
        return 0.5 * stiffness * (r - restLength) * (r - restLength);
    }

    @Override
    public double slope(double r) {
        return stiffness * (r - restLength);
    }

    @Override
    public double curvature(double r) {
        return stiffness;
    }

    @Override
    public void forceFactors(double[] squaredDistances, double[] factors, int count) {
        if (restLength == 0) {
            Arrays.fill(factors, 0, count, stiffness);
        } else {
            PairLaw.super.forceFactors(squaredDistances, factors, count);
        }
    }
}
