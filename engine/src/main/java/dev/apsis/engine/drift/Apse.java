package dev.apsis.engine.drift;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.internal.snapshot.Archive;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The direction of a pair's Laplace-Runge-Lenz vector in its initial orbital plane, with the whole turns counted.
 * A reading only notes when the vector crosses the negative x axis, so it needs no trigonometry.
 */
final class Apse {
    /** Below this eccentricity the direction is mostly the rounding of the input. */
    private static final double TOO_ROUND = 1e-8;

    /** A vector that circles once an orbit turns by 45 degrees in an eighth of it. */
    private static final double SHARE_OF_PERIOD = 0.125;

    private final Vector3 xAxis;
    private final Vector3 yAxis;
    private final double shortestSpan;
    private double keplerConstant;
    private double x = 1;
    private double y;
    private long turns;

    private Apse(Vector3 xAxis, Vector3 yAxis, double shortestSpan, double keplerConstant) {
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.shortestSpan = shortestSpan;
        this.keplerConstant = keplerConstant;
    }

    /** Returns empty where there is no plane to turn in, or no direction to turn from. */
    static Optional<Apse> of(double k, Vector3 lrl, Vector3 position, Vector3 velocity) {
        Vector3 normal = position.cross(velocity);
        double h = normal.norm();
        if (!(lrl.norm() >= TOO_ROUND && h > 1e-14 * position.norm() * velocity.norm())) {
            return Optional.empty();
        }
        Vector3 xAxis = lrl.times(1 / lrl.norm());
        // The period of the circle with the same angular momentum, which open orbits have too.
        double period = 2 * Math.PI * h * (h / k) * (h / k);
        return Optional.of(new Apse(xAxis, normal.times(1 / h).cross(xAxis), SHARE_OF_PERIOD * period, k));
    }

    /** Returns the time below which it does not pay to read the direction more often. */
    double shortestSpan() {
        return shortestSpan;
    }

    /** Takes note of a constant that a merger has changed. */
    void setKeplerConstant(double k) {
        keplerConstant = k;
    }

    /**
     * Moves on to the relative motion of two bodies, given as offsets of six values each, and returns the tangent of
     * the turn since the last reading: infinite from 90 degrees on, and zero if a body is gone.
     */
    double follow(double[] motion, int body, int primary) {
        double rx = motion[body] - motion[primary];
        double ry = motion[body + 1] - motion[primary + 1];
        double rz = motion[body + 2] - motion[primary + 2];
        double vx = motion[body + 3] - motion[primary + 3];
        double vy = motion[body + 4] - motion[primary + 4];
        double vz = motion[body + 5] - motion[primary + 5];
        // |k| e = (v^2 - k / |r|) r - (r . v) v, in scalars because a reading must not allocate.
        double alongR = vx * vx + vy * vy + vz * vz - keplerConstant / Math.sqrt(rx * rx + ry * ry + rz * rz);
        double alongV = rx * vx + ry * vy + rz * vz;
        double ex = alongR * rx - alongV * vx;
        double ey = alongR * ry - alongV * vy;
        double ez = alongR * rz - alongV * vz;
        double scale = 1 / Math.abs(keplerConstant);
        double nextX = scale * (ex * xAxis.x() + ey * xAxis.y() + ez * xAxis.z());
        double nextY = scale * (ex * yAxis.x() + ey * yAxis.y() + ez * yAxis.z());
        if (!Double.isFinite(nextX + nextY)) {
            return 0;
        }
        double dot = x * nextX + y * nextY;
        double cross = x * nextY - y * nextX;
        turns = turnsAt(nextX, nextY);
        x = nextX;
        y = nextY;
        return dot > 0 ? Math.abs(cross) / dot : Double.POSITIVE_INFINITY;
    }

    /** Returns the unwrapped angle of a vector that is less than half a turn from the last reading. */
    OptionalDouble angleOf(Vector3 lrl) {
        if (!(lrl.norm() >= TOO_ROUND)) {
            return OptionalDouble.empty();
        }
        double nextX = lrl.dot(xAxis);
        double nextY = lrl.dot(yAxis) + 0.0; // atan2 would put -0.0 below the axis
        return OptionalDouble.of(StrictMath.atan2(nextY, nextX) + 2 * Math.PI * (double) turnsAt(nextX, nextY));
    }

    private long turnsAt(double nextX, double nextY) {
        double cross = x * nextY - y * nextX;
        if (y >= 0 && nextY < 0 && cross > 0) {
            return turns + 1;
        }
        return y < 0 && nextY >= 0 && cross < 0 ? turns - 1 : turns;
    }

    void transfer(Archive archive) throws IOException {
        keplerConstant = archive.value(keplerConstant);
        x = archive.value(x);
        y = archive.value(y);
        turns = archive.value(turns);
    }
}
