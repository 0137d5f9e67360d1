package dev.apsis.runner.internal.python;

import dev.apsis.engine.body.Pair;
import dev.apsis.engine.event.Event;
import dev.apsis.potentials.Catalogue;
import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.storage.AtomicFile;
import dev.apsis.runner.internal.storage.PluginRecord;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** A live simulation as bytes: a header in JSON, the resolved scenario, the snapshot, the events, and a checksum of all that. */
public final class SavedSimulation {
    private static final byte[] MAGIC = "Apsis simulation\n".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;

    private SavedSimulation() {}

    public static byte[] toBytes(LiveSimulation live) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CheckedOutputStream checked = new CheckedOutputStream(bytes, new CRC32C());
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked));
        out.write(MAGIC);
        JsonObject header = new JsonObject()
                .put("format", FORMAT)
                .put("plugins", PluginRecord.toJson(PluginRecord.of(live.catalogue)))
                .put(
                        "orbits",
                        live.orbits.stream()
                                .map(pair -> new JsonObject()
                                        .put("body", pair.body())
                                        .put("around", pair.primaries()))
                                .toList());
        writeBlock(header.toString().getBytes(StandardCharsets.UTF_8), out);
        writeBlock(live.scenario.resolved().toBytes(live.catalogue), out);
        live.save(out);
        out.writeInt(live.events.size());
        for (Event event : live.events) {
            write(event, out);
        }
        out.flush();
        out.writeInt((int) checked.getChecksum().getValue());
        out.flush();
        return bytes.toByteArray();
    }

    /** Writes a file, which keeps its old content if that fails. */
    public static void write(LiveSimulation live, String file) throws IOException {
        byte[] bytes = toBytes(live);
        AtomicFile.createFolderOf(Path.of(file));
        AtomicFile.write(Path.of(file), out -> out.write(bytes));
    }

    /** Goes on from such bytes. The plugins are looked for among the offered ones, and then where they were. */
    public static LiveSimulation fromBytes(byte[] bytes, String name, String[] plugins, int threads) {
        int end = bytes.length - Integer.BYTES;
        if (end < MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new BadInputException(name + " is no saved simulation.");
        }
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, end);
        if ((int) checksum.getValue() != ByteBuffer.wrap(bytes).getInt(end)) {
            throw new BadInputException(name + " is damaged or cut short.");
        }
        try {
            return read(
                    new DataInputStream(new ByteArrayInputStream(bytes, MAGIC.length, end - MAGIC.length)),
                    plugins,
                    threads);
        } catch (IOException e) {
            throw new BadInputException("Cannot load " + name + ": " + e.getMessage(), e);
        }
    }

    private static LiveSimulation read(DataInputStream in, String[] plugins, int threads) throws IOException {
        JsonObject header = JsonObject.parse(in.readNBytes(in.readInt()));
        if (header.require("format", Number.class).intValue() != FORMAT) {
            throw new IOException("a later version of Apsis wrote it.");
        }
        Catalogue catalogue = Catalogue.load(PluginRecord.locate(
                PluginRecord.listedIn(header), Stream.of(plugins).map(Path::of).toList()));
        Scenario scenario =
                ScenarioSource.fromBytes(in.readNBytes(in.readInt())).load(catalogue);
        LiveSimulation live = new LiveSimulation(scenario, catalogue, threads, in);
        for (JsonObject orbit : header.list("orbits", JsonObject.class)) {
            live.orbits.add(Pair.of(orbit.require("body", String.class), orbit.list("around", String.class)));
        }
        for (int left = in.readInt(); left > 0; left--) {
            live.events.add(readEvent(in));
        }
        return live;
    }

    private static void writeBlock(byte[] block, DataOutput out) throws IOException {
        out.writeInt(block.length);
        out.write(block);
    }

    private static void write(Event event, DataOutput out) throws IOException {
        out.writeDouble(event.time());
        out.writeUTF(event.kind().name());
        out.writeUTF(event.body());
        out.writeUTF(event.other());
        out.writeDouble(event.distance());
        out.writeDouble(event.speed());
        out.writeUTF(event.name());
        out.writeInt(event.measures().size());
        for (double value : event.measures()) {
            out.writeDouble(value);
        }
    }

    private static Event readEvent(DataInput in) throws IOException {
        return new Event(
                in.readDouble(),
                Event.Kind.valueOf(in.readUTF()),
                in.readUTF(),
                in.readUTF(),
                in.readDouble(),
                in.readDouble(),
                in.readUTF(),
                readMeasures(in));
    }

    private static List<Double> readMeasures(DataInput in) throws IOException {
        List<Double> values = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            values.add(in.readDouble());
        }
        return values;
    }
}
