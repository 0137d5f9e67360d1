package dev.apsis.engine.theory;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.orbit.LaplaceRungeLenz;
import java.util.OptionalDouble;

/**
 * The conic on which bodies move under r'' = -k r / |r|^3, with the primary at a focus.
 *
 * @param k negative if the bodies repel
 * @param energy v^2 / 2 - k / r, which is zero for a parabola
 * @param angularMomentum the length of r x v
 * @param laplaceRungeLenz the vector towards periapsis whose length is the eccentricity
 */
public record KeplerConic(double k, double energy, double angularMomentum, Vector3 laplaceRungeLenz) {
    /** The kinds of conic. A straight fall is the flat limit of the one that its energy selects. */
    public enum Type {
        /** An eccentricity below 1e-10. */
        CIRCLE,
        /** Negative energy. */
        ELLIPSE,
        /** Zero energy, to within rounding. */
        PARABOLA,
        /** Positive energy. */
        HYPERBOLA
    }

    /** Returns the conic through a relative state. */
    public static KeplerConic of(double k, RelativeState state) {
        return new KeplerConic(
                k,
                state.energy(-k / state.radius()),
                state.angularMomentum().norm(),
                LaplaceRungeLenz.eccentricityVector(k, state.position(), state.velocity()));
    }

    /** Returns the kind of conic. */
    public Type type() {
        if (energy < 0) {
            return eccentricity() < CentralOrbit.ROUND ? Type.CIRCLE : Type.ELLIPSE;
        }
        return energy == 0 ? Type.PARABOLA : Type.HYPERBOLA;
    }

    /** Returns e = sqrt(1 + 2 E h^2 / k^2), or the vector's length near a circle, where that formula cancels. */
    public double eccentricity() {
        double squared = 1 + 2 * energy * (angularMomentum / k) * (angularMomentum / k);
        return squared > 0.25 ? Math.sqrt(squared) : laplaceRungeLenz.norm();
    }

    /** Returns p = h^2 / |k|. */
    public double semiLatusRectum() {
        return angularMomentum * angularMomentum / Math.abs(k);
    }

    /** Returns a = -|k| / (2 E), which is negative for a hyperbola and infinite for a parabola. */
    public double semiMajorAxis() {
        return energy == 0 ? Double.POSITIVE_INFINITY : -Math.abs(k) / (2 * energy);
    }

    /** Returns b = sqrt(|a| p). For a hyperbola it is the impact parameter: how far the asymptotes miss the focus. */
    public double semiMinorAxis() {
        return energy == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(Math.abs(semiMajorAxis()) * semiLatusRectum());
    }

    /** Returns the least distance. */
    public double periapsisDistance() {
        return k > 0 ? semiLatusRectum() / (1 + eccentricity()) : -semiMajorAxis() * (1 + eccentricity());
    }

    /** Returns pi a b, which is infinite for an open orbit. */
    public double area() {
        return energy < 0 ? Math.PI * semiMajorAxis() * semiMinorAxis() : Double.POSITIVE_INFINITY;
    }

    /** Returns 2 pi sqrt(a^3 / k), which is infinite for an open orbit. */
    public double period() {
        return energy < 0 ? 2 * Math.PI * semiMajorAxis() * Math.sqrt(semiMajorAxis() / k) : Double.POSITIVE_INFINITY;
    }

    /** Returns Rutherford's angle 2 atan(-k / (h v)), with v the speed at infinity, if the orbit is open. */
    public OptionalDouble deflection() {
        return energy < 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(2 * StrictMath.atan2(-k, angularMomentum * Math.sqrt(2 * energy)));
    }

    /** Returns the angle between periapsis and either asymptote, if the orbit is open. */
    public OptionalDouble asymptoteAngle() {
        return deflection().stream().map(turn -> (Math.PI - turn) / 2).findAny();
    }

    /**
     * Returns the distance in a direction within the orbital plane, with no integration: the scalar product of the
     * Laplace-Runge-Lenz vector with r gives r (k / |k| + e cos f) = p. It is negative beyond the asymptotes.
     */
    public double radiusTowards(Vector3 direction) {
        return semiLatusRectum() / (Math.signum(k) + laplaceRungeLenz.dot(direction) / direction.norm());
    }
}
