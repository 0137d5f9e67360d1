package dev.apsis.engine.internal.store;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;

/** Converts between bodies and arrays of motions. A motion is six values: x, y, z, vx, vy, vz. */
public final class Motions {
    private Motions() {}

    /** Writes the motion of a body, starting at an index. */
    public static void write(Body body, double[] motions, int at) {
        write(body.position(), motions, at);
        write(body.velocity(), motions, at + 3);
    }

    /** Returns the three values that start at an index. */
    public static Vector3 vector(double[] values, int at) {
        return new Vector3(values[at], values[at + 1], values[at + 2]);
    }

    /** Writes three values, starting at an index. */
    public static void write(Vector3 vector, double[] values, int at) {
        values[at] = vector.x();
        values[at + 1] = vector.y();
        values[at + 2] = vector.z();
    }
}
