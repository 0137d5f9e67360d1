package dev.apsis.runner.internal.folder;

import dev.apsis.runner.internal.format.JsonObject;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** The wall time of a run, summed over the processes that have worked on it. */
public final class Timing {
    private final long start = System.nanoTime();
    private long earlierTotal;
    private long stepping;
    private long checkpoints;
    private long steppingSince;
    private boolean isStepping;

    public double totalSeconds() {
        return seconds(total());
    }

    void startStepping() {
        steppingSince = System.nanoTime();
        isStepping = true;
    }

    void stopStepping() {
        stepping = stepping();
        isStepping = false;
    }

    void addCheckpoint(long nanoseconds) {
        checkpoints += nanoseconds;
    }

    JsonObject toJson() {
        return new JsonObject()
                .put("total", totalSeconds())
                .put("stepping", seconds(stepping()))
                .put("checkpoints", seconds(checkpoints));
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(total());
        out.writeLong(stepping());
        out.writeLong(checkpoints);
    }

    void restore(DataInput in) throws IOException {
        earlierTotal = in.readLong();
        stepping = in.readLong();
        checkpoints = in.readLong();
    }

    private long total() {
        return earlierTotal + System.nanoTime() - start;
    }

    private long stepping() {
        return stepping + (isStepping ? System.nanoTime() - steppingSince : 0);
    }

    private static double seconds(long nanoseconds) {
        return (double) TimeUnit.NANOSECONDS.toMicros(nanoseconds) / 1e6;
    }
}
