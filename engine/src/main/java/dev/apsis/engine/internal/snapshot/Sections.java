package dev.apsis.engine.internal.snapshot;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Invariants;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The parts of a snapshot. Each is stored as its name, its version and its content, and an empty name ends the list.
 * A part that an older snapshot lacks keeps its initial state.
 */
public final class Sections {
    private final Map<String, Section> sections = new LinkedHashMap<>();

    private record Section(int version, Transfer<DataOutput> writer, Transfer<DataInput> reader) {}

    /** Writes or reads the content of a section. */
    @FunctionalInterface
    public interface Transfer<T> {
        void with(T stream) throws IOException;
    }

    /** Adds a section, and returns this list. */
    public Sections add(String name, int version, Transfer<DataOutput> writer, Transfer<DataInput> reader) {
        sections.put(name, new Section(version, writer, reader));
        return this;
    }

    public void save(DataOutput out) throws IOException {
        for (Map.Entry<String, Section> entry : sections.entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeInt(entry.getValue().version());
            entry.getValue().writer().with(out);
        }
        out.writeUTF("");
    }

    /** Reads the sections of a snapshot. To skip one that is unknown would lose state, so that is refused. */
    public void restore(DataInput in) throws IOException {
        for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
            Section section = sections.get(name);
            int version = in.readInt();
            if (section == null || version != section.version()) {
                throw new IOException("The snapshot holds version " + version + " of the section '" + name
                        + "', which needs a later version of Apsis");
            }
            section.reader().with(in);
        }
    }

    public static void write(DataOutput out, double... values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    /** Fills an array, and returns it. */
    public static double[] read(DataInput in, double[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }

    public static void writeIds(DataOutput out, int[] ids) throws IOException {
        for (int id : ids) {
            out.writeInt(id);
        }
        out.writeInt(-1);
    }

    /** Reads ascending ids below a bound. */
    public static int[] readIds(DataInput in, int bound) throws IOException {
        IntStream.Builder ids = IntStream.builder();
        for (int last = -1, id = in.readInt(); id != -1; last = id, id = in.readInt()) {
            if (id <= last || id >= bound) {
                throw new IOException("The snapshot names a body that does not exist");
            }
            ids.add(id);
        }
        return ids.build().toArray();
    }

    public static void writeInvariants(DataOutput out, Invariants totals) throws IOException {
        Vector3 p = totals.momentum(), l = totals.angularMomentum();
        write(out, totals.kinetic(), totals.potential(), p.x(), p.y(), p.z(), l.x(), l.y(), l.z());
    }

    public static Invariants readInvariants(DataInput in) throws IOException {
        double[] n = read(in, new double[8]);
        return new Invariants(n[0], n[1], new Vector3(n[2], n[3], n[4]), new Vector3(n[5], n[6], n[7]));
    }
}
