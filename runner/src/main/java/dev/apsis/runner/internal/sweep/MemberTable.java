package dev.apsis.runner.internal.sweep;

import dev.apsis.runner.internal.storage.AtomicFile;
import dev.apsis.runner.internal.sweep.member.Columns;
import dev.apsis.runner.internal.sweep.member.Row;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** The table that rows are appended to, and so the record of what has finished. Only their places stay in memory. */
final class MemberTable implements Closeable {
    private static final long SYNC_INTERVAL = TimeUnit.SECONDS.toNanos(1);

    private final Path file;
    private final SweepPlan plan;
    private final long[] offsets;

    /** Zero for a member that has no row. */
    private final int[] lengths;

    private final StatusCounts counts;
    private FileChannel channel;
    private long lastSync = System.nanoTime();

    MemberTable(Path folder, SweepPlan plan) throws IOException {
        this.plan = plan;
        file = folder.resolve(SweepFiles.MEMBERS);
        offsets = new long[plan.size()];
        lengths = new int[plan.size()];
        counts = new StatusCounts(plan.size());
        if (!Files.exists(file)) {
            AtomicFile.write(file, Columns.header(plan.columns()));
        }
        long unusable = TableScan.read(folder, plan, (row, cells, offset, length) -> enter(row, offset, length));
        channel = open();
        if (unusable > 0) {
            LoggerFactory.getLogger(MemberTable.class)
                    .warn("Dropped the lines of {} that are cut short, damaged or repeated: {}.", file, unusable);
            sort();
        }
    }

    StatusCounts counts() {
        return counts;
    }

    /** Returns the places in the shard of the members that have no row. */
    BitSet missing() {
        BitSet missing = new BitSet();
        IntStream.range(0, lengths.length).filter(place -> lengths[place] == 0).forEach(missing::set);
        return missing;
    }

    /** Writes rows at once, so that they survive a kill. */
    void append(List<Row> rows) throws IOException {
        long end = channel.size();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int[] sizes = new int[rows.size()];
        for (int i = 0; i < sizes.length; i++) {
            byte[] line = rows.get(i).line().getBytes(StandardCharsets.UTF_8);
            bytes.writeBytes(line);
            sizes[i] = line.length;
        }
        bytes.writeTo(Channels.newOutputStream(channel.position(end)));
        for (int i = 0; i < sizes.length; i++) {
            enter(rows.get(i), end, sizes[i]);
            end += sizes[i];
        }
        if (System.nanoTime() - lastSync >= SYNC_INTERVAL) {
            sync();
        }
    }

    /** Makes the rows so far survive a power cut too. */
    void sync() throws IOException {
        channel.force(false);
        lastSync = System.nanoTime();
    }

    /** Rewrites the table in member order. */
    void sort() throws IOException {
        AtomicFile.write(file, out -> {
            byte[] header = Columns.header(plan.columns()).getBytes(StandardCharsets.UTF_8);
            out.write(header);
            long offset = header.length;
            InputStream rows = Channels.newInputStream(channel);
            for (int place = 0; place < lengths.length; place++) {
                channel.position(offsets[place]);
                byte[] line = TableScan.text(rows.readNBytes(lengths[place])).getBytes(StandardCharsets.UTF_8);
                out.write(line);
                lengths[place] = line.length;
                offsets[place] = offset;
                offset += lengths[place];
            }
            channel.close(); // Windows cannot replace a file that is open.
        });
        channel = open();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private FileChannel open() throws IOException {
        return FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private void enter(Row row, long offset, int length) {
        int place = plan.shard().placeOf(row.member());
        offsets[place] = offset;
        lengths[place] = length;
        counts.add(row.status());
    }
}
