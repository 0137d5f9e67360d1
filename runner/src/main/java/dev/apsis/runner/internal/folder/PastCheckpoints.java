package dev.apsis.runner.internal.folder;

import dev.apsis.engine.internal.archive.Archive;
import dev.apsis.runner.internal.process.FileProblems;
import dev.apsis.runner.internal.storage.Checkpoints;
import dev.apsis.scenarios.Scenario;
import dev.apsis.text.internal.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The checkpoints from which a run can be replayed, spread about evenly over its time so far. Each is named by the time up to which it
 * has handled events. They are not synced, because that would cost more than all else, and a damaged one only makes a replay longer.
 */
final class PastCheckpoints {
    private static final String FOLDER = "past", EXTENSION = ".bin", DRAFT = "draft.tmp";

    /** After each one, the run goes on for so many times as long as that took. */
    private static final int WAIT = 250;

    /** In nanoseconds, what one is taken to cost before any has been written, and what each body adds. */
    private static final long FIRST_COST = 400_000, COST_OF_A_BODY = 2_000;

    /** One that costs less than this many nanoseconds adds little to a checkpoint that is synced. */
    private static final long CHEAP = 10_000_000;

    private final Path folder;
    private final int mostCount;
    private final long mostBytes;

    /** The distance from t = 0 at which the run began. */
    private final double start;

    /** The size of each by its distance from t = 0. */
    private final NavigableMap<Double, Long> sizes = new TreeMap<>();

    private final NavigableMap<Double, Path> files;
    private long lastWritten = System.nanoTime();
    private long lastCost;

    /** The lesser of the last two, so that one pause of the machine leaves no long gap. */
    private long cost;

    private boolean failed;

    /** Takes up those of a run that goes on from a time. It removes later ones, since another version may now step with other bits. */
    PastCheckpoints(Path run, Scenario scenario, double start, double now) throws IOException {
        folder = run.resolve(FOLDER);
        mostCount = scenario.keptCheckpoints();
        mostBytes = scenario.keptBytes();
        this.start = Math.abs(start);
        cost = lastCost =
                FIRST_COST + COST_OF_A_BODY * scenario.system().bodies().size();
        files = filesIn(run);
        files.forEach((time, file) -> sizes.put(time, file.toFile().length()));
        for (double time : List.copyOf(files.keySet())) {
            if (time > Math.max(this.start, Math.abs(now))) {
                remove(time);
            }
        }
    }

    /** Returns those of a run by the distance of their times from 0. */
    static NavigableMap<Double, Path> filesIn(Path run) {
        NavigableMap<Double, Path> found = new TreeMap<>();
        Path folder = run.resolve(FOLDER);
        Stream.ofNullable(folder.toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.matches("t=-?\\d+\\.\\d+(E-?\\d+)?\\" + EXTENSION))
                .forEach(name -> found.put(
                        Math.abs(Double.parseDouble(name.substring(2, name.length() - EXTENSION.length()))),
                        folder.resolve(name)));
        return found;
    }

    /**
     * Keeps one if it is due, and returns how many nanoseconds that took. A failure is only a warning, since the run does not need it.
     *
     * @param besideSynced whether the run has just paid for a checkpoint to resume from
     */
    long offer(double time, boolean besideSynced, Archive.Content content) {
        long now = System.nanoTime();
        boolean first = start > 0 && sizes.isEmpty(),
                affordable = now - lastWritten >= WAIT * cost || (besideSynced && cost < CHEAP);
        if (failed || mostCount == 0 || !(first || (affordable && isDue(Math.abs(time))))) {
            return 0;
        }
        try {
            write(time, content);
        } catch (IOException problem) {
            failed = true;
            LoggerFactory.getLogger(PastCheckpoints.class)
                    .warn("No more past checkpoints are kept: {}.", FileProblems.describe(problem));
        }
        lastWritten = System.nanoTime();
        cost = Math.min(lastCost, lastWritten - now);
        lastCost = lastWritten - now;
        return lastCost;
    }

    private boolean isDue(double time) {
        double last = sizes.isEmpty() ? start : sizes.lastKey();
        long room = sizes.isEmpty()
                ? mostCount
                : Math.min(mostCount, mostBytes / Math.max(1, sizes.lastEntry().getValue()));
        return time > last && time - last >= (time - start) / (double) Math.max(2, room);
    }

    private void write(double time, Archive.Content content) throws IOException {
        Path draft = Files.createDirectories(folder).resolve(DRAFT),
                file = folder.resolve("t=" + Numbers.exact(time) + EXTENSION);
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                Checkpoints.writeTo(out, content);
            }
            long size = Files.size(draft);
            if (size > mostBytes) {
                throw new IOException("one takes " + size + " bytes, which is more than 'keep_size'");
            }
            while (sizes.size() >= mostCount
                    || sizes.values().stream().mapToLong(own -> own).sum() + size > mostBytes) {
                remove(leastNeeded(Math.abs(time)));
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            sizes.put(Math.abs(time), size);
            files.put(Math.abs(time), file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Returns the one whose neighbours are nearest together. That at the start of a replay goes last, as nothing comes before it. */
    private double leastNeeded(double now) {
        return Collections.min(
                sizes.keySet(),
                Comparator.comparingDouble(time -> time == start
                        ? Double.POSITIVE_INFINITY
                        : Objects.requireNonNullElse(sizes.higherKey(time), now)
                                - Objects.requireNonNullElse(sizes.lowerKey(time), start)));
    }

    private void remove(double time) throws IOException {
        sizes.remove(time);
        Files.deleteIfExists(Objects.requireNonNull(files.remove(time)));
    }
}
