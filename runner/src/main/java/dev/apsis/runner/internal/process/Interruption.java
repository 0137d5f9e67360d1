package dev.apsis.runner.internal.process;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGINT and SIGTERM into a request to stop. While one of these is open, the JVM does not exit on a signal but
 * waits for {@link #close()}, which leaves time to write a checkpoint.
 */
public final class Interruption implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 3;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdExit, "interruption");
    private final Caller caller = Caller.current();
    private volatile boolean requested;

    private Interruption() {}

    public static Interruption onSignals() {
        Interruption interruption = new Interruption();
        try {
            Runtime.getRuntime().addShutdownHook(interruption.hook);
        } catch (IllegalStateException alreadyExiting) {
            interruption.requested = true;
        }
        return interruption;
    }

    /** Returns whether the JVM has begun to exit, as it does on a signal. */
    public static boolean isExiting() {
        Interruption probe = onSignals();
        probe.close();
        return probe.requested;
    }

    public boolean isRequested() {
        return requested || caller.interrupted;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            requested = true;
        }
    }

    private void holdExit() {
        requested = true;
        try {
            if (!closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                Progress.eraseBar();
                caller.console.println(
                        "Finishing the step under way and saving. A kill falls back to the last checkpoint.");
                closed.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
