package dev.apsis.engine.internal.snapshot;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Invariants;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes and reads the values that a snapshot holds besides the steppers' arrays. */
public final class Snapshots {
    private Snapshots() {}

    /** Writes a state that descends from the original bodies, each by its index among them. */
    public static void writeState(DataOutput out, State state, int[] renumbered) throws IOException {
        out.writeDouble(state.time());
        for (int index : renumbered) {
            out.writeBoolean(index >= 0);
            if (index >= 0) {
                Body body = state.bodies().get(index);
                out.writeDouble(body.mass());
                out.writeDouble(body.charge());
                out.writeDouble(body.radius());
                writeVector(out, body.position());
                writeVector(out, body.velocity());
            }
        }
    }

    /** Reads what {@link #writeState} wrote for the same original bodies. */
    public static State readState(DataInput in, List<Body> original) throws IOException {
        double time = in.readDouble();
        List<Body> bodies = new ArrayList<>();
        try {
            for (Body body : original) {
                if (in.readBoolean()) {
                    bodies.add(new Body(
                            body.name(),
                            in.readDouble(),
                            in.readDouble(),
                            in.readDouble(),
                            readVector(in),
                            readVector(in),
                            body.fixed()));
                }
            }
        } catch (IllegalArgumentException damaged) {
            throw new IOException("The snapshot is damaged: " + damaged.getMessage(), damaged);
        }
        return new State(time, bodies);
    }

    /** Writes a set of totals. */
    public static void writeInvariants(DataOutput out, Invariants invariants) throws IOException {
        out.writeDouble(invariants.kinetic());
        out.writeDouble(invariants.potential());
        writeVector(out, invariants.momentum());
        writeVector(out, invariants.angularMomentum());
    }

    /** Reads what {@link #writeInvariants} wrote. */
    public static Invariants readInvariants(DataInput in) throws IOException {
        return new Invariants(in.readDouble(), in.readDouble(), readVector(in), readVector(in));
    }

    private static void writeVector(DataOutput out, Vector3 vector) throws IOException {
        out.writeDouble(vector.x());
        out.writeDouble(vector.y());
        out.writeDouble(vector.z());
    }

    private static Vector3 readVector(DataInput in) throws IOException {
        return new Vector3(in.readDouble(), in.readDouble(), in.readDouble());
    }
}
