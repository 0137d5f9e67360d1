package dev.apsis.runner.internal.run;

import dev.apsis.runner.internal.process.ExitCode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How a run ended. */
public enum Status {
    COMPLETED(ExitCode.DONE),
    LIMIT_EXCEEDED(ExitCode.LIMIT_EXCEEDED),
    /** An event ended it. */
    STOPPED(ExitCode.DONE),
    INTERRUPTED(ExitCode.INTERRUPTED),
    FAILED(ExitCode.FAILED);

    private final int exitCode;

    Status(int exitCode) {
        this.exitCode = exitCode;
    }

    public static Optional<Status> withId(String id) {
        return Arrays.stream(values()).filter(status -> status.id().equals(id)).findFirst();
    }

    /** Returns the word that summaries use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public int exitCode() {
        return exitCode;
    }

    /** Returns whether the run reached its end, so that there is nothing to resume. */
    public boolean isFinished() {
        return this != INTERRUPTED && this != FAILED;
    }
}
