package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.internal.forces.StepFailure;
import java.util.List;

/** Converts between bodies and flat arrays of x, y, z, vx, vy, vz. */
public final class Motions {
    private Motions() {}

    /** Returns the motions of all bodies. */
    public static double[] of(List<Body> bodies) {
        double[] motions = new double[6 * bodies.size()];
        for (int i = 0; i < bodies.size(); i++) {
            write(bodies.get(i), motions, 6 * i);
        }
        return motions;
    }

    /** Writes the motion of one body, starting at an index. */
    public static void write(Body body, double[] motions, int at) {
        write(body.position(), motions, at);
        write(body.velocity(), motions, at + 3);
    }

    /** Returns a body with the motion that starts at an index. */
    public static Body moved(Body body, double[] motions, int at) {
        Vector3 position = vector(motions, at), velocity = vector(motions, at + 3);
        if (!position.isFinite() || !velocity.isFinite()) {
            throw notFinite(body);
        }
        return body.fixed() ? body : body.withMotion(position, velocity);
    }

    /** Returns the failure of a body that has left the numbers. */
    public static StepFailure notFinite(Body body) {
        return new StepFailure("the position or velocity of '" + body.name() + "' is no longer finite");
    }

    /** Returns the three values that start at an index. */
    public static Vector3 vector(double[] values, int at) {
        return new Vector3(values[at], values[at + 1], values[at + 2]);
    }

    private static void write(Vector3 vector, double[] values, int at) {
        values[at] = vector.x();
        values[at + 1] = vector.y();
        values[at + 2] = vector.z();
    }
}
