package dev.apsis.engine.orbit;

import dev.apsis.engine.body.Vector3;

/**
 * The symmetric tensor (v v + w^2 r r) / 2 that motion under r'' = -w^2 r conserves, per unit of reduced mass. It is
 * to the oscillator what the Laplace-Runge-Lenz vector is to Kepler motion: its eigenvectors are the axes of the
 * ellipse. Its trace is the energy.
 */
public record OscillatorTensor(double xx, double yy, double zz, double xy, double xz, double yz) {
    /** Returns the tensor of a relative state, given w^2: the stiffness over the reduced mass. */
    public static OscillatorTensor of(double squaredFrequency, Vector3 position, Vector3 velocity) {
        Vector3 r = position;
        Vector3 v = velocity;
        return new OscillatorTensor(
                (v.x() * v.x() + squaredFrequency * r.x() * r.x()) / 2,
                (v.y() * v.y() + squaredFrequency * r.y() * r.y()) / 2,
                (v.z() * v.z() + squaredFrequency * r.z() * r.z()) / 2,
                (v.x() * v.y() + squaredFrequency * r.x() * r.y()) / 2,
                (v.x() * v.z() + squaredFrequency * r.x() * r.z()) / 2,
                (v.y() * v.z() + squaredFrequency * r.y() * r.z()) / 2);
    }

    /** Returns this tensor less another. */
    public OscillatorTensor minus(OscillatorTensor other) {
        return new OscillatorTensor(
                xx - other.xx, yy - other.yy, zz - other.zz, xy - other.xy, xz - other.xz, yz - other.yz);
    }

    /** Returns the Frobenius norm, which no rotation changes. */
    public double norm() {
        return Math.sqrt(xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz));
    }
}
