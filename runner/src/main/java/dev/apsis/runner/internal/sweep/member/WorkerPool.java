package dev.apsis.runner.internal.sweep.member;

import java.io.IOException;
import java.time.Duration;

/** The threads or executors that step members. */
public interface WorkerPool extends AutoCloseable {
    /** Returns how many tasks can be worked at once. It may change as executors come and go. */
    int size();

    /** Returns the pool for so many members, in which those of a small number may get several threads each. */
    default WorkerPool sizedFor(int members) {
        return this;
    }

    /** Returns how long a task must last for the cost of handing it out not to matter. */
    Duration shortestTask();

    /** Works a task and waits for its end. Several threads call this at once. */
    SweepTask.Result work(SweepTask task, SweepTask.Monitor monitor) throws IOException;

    @Override
    default void close() {}
}
