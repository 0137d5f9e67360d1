package dev.apsis.cluster.internal;

import dev.apsis.runner.internal.sweep.member.Crew;
import dev.apsis.runner.internal.sweep.member.Shift;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/** Makes each shift a job of one task. Spark repeats the task of a lost executor, which gives the same rows. */
final class SparkCrew implements Crew {
    private static final long POLL_MILLIS = 200;

    private final JavaSparkContext context;
    private final Broadcast<Cargo> cargo;
    private int cores = 1;

    SparkCrew(JavaSparkContext context, Broadcast<Cargo> cargo) {
        this.context = context;
        this.cargo = cargo;
    }

    /** Returns the first line of a message, because Spark appends stack traces to them. */
    static String brief(Exception failure) {
        Throwable cause =
                failure instanceof ExecutionException && failure.getCause() != null ? failure.getCause() : failure;
        return String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    }

    @Override
    public int size() {
        try {
            cores = context.defaultParallelism();
        } catch (IllegalStateException ignored) {
            // Spark has stopped, on a signal or for a reason that the next shift will give.
        }
        return cores;
    }

    @Override
    public Duration shortestShift() {
        return Duration.ofSeconds(1);
    }

    @Override
    public Shift.Handover work(Shift shift, Shift.Overseer overseer) throws IOException {
        try {
            JavaFutureAction<List<Shift.Handover>> job =
                    context.parallelize(List.of(shift), 1).map(task(cargo)).collectAsync();
            while (!overseer.isInterrupted()) {
                try {
                    return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS).get(0);
                } catch (TimeoutException ignored) {
                    // The task is still under way.
                }
            }
            job.cancel(false);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | IllegalStateException failure) {
            if (!overseer.isInterrupted()) {
                throw new IOException("Spark gave up: " + brief(failure), failure);
            }
        }
        return new Shift.Handover(List.of(), shift.tickets(), false);
    }

    @Override
    public void close() {
        context.close();
    }

    /** Static, so that the task carries the broadcast's handle and not this crew. */
    @SuppressWarnings("deprecation") // The successor of cpus() gives a fraction, and threads are whole.
    private static Function<Shift, Shift.Handover> task(Broadcast<Cargo> cargo) {
        return shift -> {
            TaskContext task = TaskContext.get();
            return shift.work(cargo.value().sweep(), task.cpus(), task::isInterrupted);
        };
    }
}
