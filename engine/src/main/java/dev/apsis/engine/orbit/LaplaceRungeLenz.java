package dev.apsis.engine.orbit;

import dev.apsis.engine.body.Vector3;

/** The vector that inverse-square motion conserves besides its energy and angular momentum. */
public final class LaplaceRungeLenz {
    private LaplaceRungeLenz() {}

    /**
     * Returns (v x (r x v) - k r / |r|) / |k| for a relative state under r'' = -k r / |r|^3. It points to periapsis
     * for either sign of k, and its length is the eccentricity.
     */
    public static Vector3 eccentricityVector(double k, Vector3 position, Vector3 velocity) {
        return velocity.cross(position.cross(velocity))
                .minus(position.times(k / position.norm()))
                .times(1 / Math.abs(k));
    }
}
