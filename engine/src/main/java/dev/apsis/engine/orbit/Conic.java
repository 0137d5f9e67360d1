package dev.apsis.engine.orbit;

import dev.apsis.engine.body.Vector3;

/**
 * A Kepler orbit in its own plane, with x towards periapsis. Points on it are named by the universal anomaly s, where
 * ds = dt / r, so that one set of formulas serves every conic, a straight fall included.
 *
 * @param k the constant in r'' = -k r / |r|^3
 * @param beta minus twice the energy per unit mass, kept because q / (1 - e) loses it as e nears 1
 * @param q the periapsis distance
 * @param e the eccentricity
 * @param h the angular momentum per unit mass
 */
record Conic(double k, double beta, double q, double e, double h) {
    private static final int SERIES_TERMS = 10;

    static Conic ofPeriapsis(double k, double q, double e) {
        double sign = Math.signum(k);
        return new Conic(k, Math.abs(k) * (sign - e) / q, q, e, Math.sqrt(Math.abs(k) * q * (e + sign)));
    }

    KeplerMotion motionAt(double s) {
        double g1 = g1(s);
        double half = g1(s / 2);
        double g2 = 2 * half * half;
        double r = q + Math.abs(k) * e * g2;
        return new KeplerMotion(
                k, new Vector3(q - k * g2, h * g1, 0), new Vector3(-k * g1 / r, h * (1 - beta * g2) / r, 0));
    }

    /** Returns the time since periapsis. */
    double timeAt(double s) {
        return q * g1(s) + k * g3(s);
    }

    /** Returns the anomaly of the point with the given x and y / h. */
    double anomalyAt(double x, double g1) {
        double root = Math.sqrt(Math.abs(beta));
        if (beta > 0) {
            return StrictMath.atan2(root * g1, 1 - beta * (q - x) / k) / root;
        }
        if (beta == 0) {
            return g1;
        }
        double sinh = root * Math.abs(g1);
        return Math.copySign(StrictMath.log1p(sinh + sinh * (sinh / (1 + StrictMath.hypot(1, sinh)))) / root, g1);
    }

    double anomalyAfter(double time) {
        double near = beta > 0 ? Math.IEEEremainder(time, period()) : time;
        if (near == 0) {
            return 0;
        }
        Vector3 point = motionAt(0).after(near).position();
        double s = Math.copySign(anomalyAt(point.x(), point.y() / h), near);
        // The state at periapsis holds the energy only to 1e-16 / |1 - e|. One Newton step restores the rest.
        return s + (near - timeAt(s)) / point.norm();
    }

    /** Returns the rate of the mean anomaly, which for a parabola is that of Barker's equation. */
    double meanMotion() {
        return beta == 0 ? Math.sqrt(k / (2 * q)) / q : Math.abs(beta / k) * Math.sqrt(Math.abs(beta));
    }

    double period() {
        return beta > 0 ? 2 * Math.PI / meanMotion() : Double.POSITIVE_INFINITY;
    }

    private double g1(double s) {
        double root = Math.sqrt(Math.abs(beta));
        return beta == 0 ? s : (beta > 0 ? StrictMath.sin(root * s) : StrictMath.sinh(root * s)) / root;
    }

    private double g3(double s) {
        double z = beta * s * s;
        if (Math.abs(z) > 1) {
            return (s - g1(s)) / beta;
        }
        double series = 1;
        for (int n = SERIES_TERMS; n > 1; n--) {
            series = 1 - z * series / (2 * n * (2 * n + 1));
        }
        return s * s * s * series / 6;
    }
}
