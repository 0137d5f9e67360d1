package dev.apsis.runner.internal.folder;

import dev.apsis.text.internal.CsvWriter;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.CRC32;

/** A growing table that can go back to where a checkpoint left it. */
final class TableFile implements Closeable {
    /** Enough to notice a table that another program has rewritten, without reading gigabytes. */
    private static final int CHECKED_TAIL = 4096;

    private final FileChannel channel;
    private final CsvWriter csv;

    /** Opens a table and drops all after the mark. The header is written if nothing is left. */
    TableFile(Path file, List<String> header, Mark mark) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        channel.truncate(mark.length()).position(mark.length());
        csv = new CsvWriter(Channels.newOutputStream(channel));
        if (mark.length() == 0) {
            csv.row(header);
        }
    }

    CsvWriter csv() {
        return csv;
    }

    /** Writes every row so far, and returns how far that is. */
    Mark mark() throws IOException {
        csv.flush();
        return Mark.at(channel, channel.position());
    }

    /** Puts every row so far on the disk. */
    void sync() throws IOException {
        csv.flush();
        channel.force(false);
    }

    /** Drops what was not synced or flushed, which after a failed write would only fail again. */
    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** How far a table had been written, and the CRC-32 of the bytes just before. */
    record Mark(long length, int tail) {
        static final Mark START = new Mark(0, 0);

        static Mark read(DataInput in) throws IOException {
            return new Mark(in.readLong(), in.readInt());
        }

        /** Returns whether a table still leads up to this mark. */
        boolean isIn(Path file) throws IOException {
            try (FileChannel table = FileChannel.open(file)) {
                return length >= 0 && length <= table.size() && at(table, length).tail == tail;
            }
        }

        void save(DataOutput out) throws IOException {
            out.writeLong(length);
            out.writeInt(tail);
        }

        private static Mark at(FileChannel table, long length) throws IOException {
            ByteBuffer tail = ByteBuffer.allocate((int) Math.min(length, CHECKED_TAIL));
            while (tail.hasRemaining()) {
                if (table.read(tail, length - tail.remaining()) < 0) {
                    throw new IOException("a table was cut while in use");
                }
            }
            CRC32 crc = new CRC32();
            crc.update(tail.array());
            return new Mark(length, (int) crc.getValue());
        }
    }
}
