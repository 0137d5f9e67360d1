package dev.apsis.engine.theory;

/**
 * Time and angle as functions of the distance, on the way out from the least one. A distance that the orbit never
 * reaches counts as the nearest that it does.
 */
public final class RadialProfile {
    private final QuadratureSolution trajectory;

    RadialProfile(QuadratureSolution trajectory) {
        this.trajectory = trajectory;
    }

    /** Returns t(r), the integral of dr / r'. */
    public double time(double r) {
        return trajectory.timeFromPeriapsis(r);
    }

    /** Returns theta(r), the integral of h dr / (r^2 r'). A spiral that winds without end has no meaningful zero. */
    public double angle(double r) {
        return trajectory.angleFromPeriapsis(r);
    }
}
