package dev.apsis.runner.internal.sweep;

import dev.apsis.runner.internal.process.Progress;
import dev.apsis.runner.internal.sweep.member.Batch;
import dev.apsis.runner.internal.sweep.member.Crew;
import dev.apsis.runner.internal.sweep.member.Shift;
import dev.apsis.runner.internal.sweep.member.Ticket;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Keeps a crew supplied with shifts, and records what they leave. Only the thread that runs it writes files. */
final class Dispatcher implements Shift.Overseer {
    private static final long POLL_MILLIS = 200;

    private final Plan plan;
    private final MemberTable table;
    private final Snapshots snapshots;
    private final Backlog backlog;
    private final Duration checkpointInterval;
    private final BooleanSupplier interrupted;
    private final IdentityHashMap<Future<Shift.Handover>, List<Ticket>> underWay = new IdentityHashMap<>();
    private final Map<Integer, Double> fractions = new ConcurrentHashMap<>();
    private volatile boolean givenUp;
    private long lastCheckpoint = System.nanoTime();
    private boolean hasUnsavedWork;

    Dispatcher(Plan plan, Scenario base, MemberTable table, Snapshots snapshots, BooleanSupplier interrupted) {
        this.plan = plan;
        this.table = table;
        this.snapshots = snapshots;
        this.interrupted = interrupted;
        checkpointInterval = base.checkpointInterval();
        backlog = new Backlog(plan.shard(), table.missing(), snapshots.read(), Batch.widthFor(base));
        backlog.paused().forEach(this::noteFractions);
    }

    /** Returns when every member has its row, or after an interruption when the others are saved. */
    void run(Crew crew) throws IOException {
        ExecutorService threads = Executors.newCachedThreadPool();
        CompletionService<Shift.Handover> shifts = new ExecutorCompletionService<>(threads);
        try (Progress progress = new Progress("Sweeping", fractionDone())) {
            handOut(crew, shifts);
            while (!underWay.isEmpty()) {
                boolean checkpointIsDue = collect(shifts);
                handOut(crew, shifts);
                if (checkpointIsDue) {
                    checkpoint();
                }
                progress.update(fractionDone());
            }
            if (hasUnsavedWork && !backlog.isEmpty()) {
                checkpoint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            givenUp = true;
            threads.shutdown();
        }
    }

    @Override
    public boolean isInterrupted() {
        return givenUp || interrupted.getAsBoolean();
    }

    @Override
    public void reached(int member, double fraction) {
        fractions.put(member, fraction);
    }

    private void handOut(Crew crew, CompletionService<Shift.Handover> shifts) {
        int size = crew.size();
        while (underWay.size() < size && !backlog.isEmpty() && !isInterrupted()) {
            Shift shift = new Shift(backlog.take(size), crew.shortestShift(), checkpointInterval);
            underWay.put(shifts.submit(() -> crew.work(shift, this)), shift.tickets());
        }
    }

    /**
     * Records the shifts that have ended, and returns whether a checkpoint is due. Short members are handed over
     * unfinished many times a second, and those need not each be saved.
     */
    private boolean collect(CompletionService<Shift.Handover> shifts) throws IOException, InterruptedException {
        for (Future<Shift.Handover> ended = shifts.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                ended != null;
                ended = shifts.poll()) {
            Shift.Handover handover = resultOf(ended);
            underWay.remove(ended);
            table.append(handover.rows());
            handover.rows().forEach(row -> fractions.remove(row.member()));
            noteFractions(handover.unfinished());
            backlog.putBack(handover);
            hasUnsavedWork |= handover.unfinished().stream().anyMatch(Ticket::hasBegun);
        }
        long pause = Math.min(TimeUnit.SECONDS.toNanos(1), TimeUnit.NANOSECONDS.convert(checkpointInterval));
        return hasUnsavedWork && System.nanoTime() - lastCheckpoint >= pause;
    }

    /** Syncs the table first, because a checkpoint forgets the members that have a row. */
    private void checkpoint() throws IOException {
        table.sync();
        snapshots.write(Stream.concat(backlog.paused().stream(), underWay.values().stream())
                .filter(group -> group.get(0).hasBegun())
                .toList());
        lastCheckpoint = System.nanoTime();
        hasUnsavedWork = false;
    }

    private void noteFractions(List<Ticket> tickets) {
        tickets.stream().filter(Ticket::hasBegun).forEach(ticket -> reached(ticket.member(), ticket.fraction()));
    }

    private double fractionDone() {
        double begun =
                fractions.values().stream().mapToDouble(Double::doubleValue).sum();
        return (table.tally().finished() + begun) / Math.max(1, plan.size());
    }

    private static Shift.Handover resultOf(Future<Shift.Handover> ended) throws IOException, InterruptedException {
        try {
            return ended.get();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            if (failure.getCause() instanceof IOException problem) {
                throw problem;
            }
            throw new IllegalStateException(failure);
        }
    }
}
