package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.process.BadInputException;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadOptions {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads to use; by default one a core. It never changes a result.")
    private int threads = Math.min(MOST, Runtime.getRuntime().availableProcessors());

    int count() {
        if (threads < 1 || threads > MOST) {
            throw new BadInputException("--threads: Give a number from 1 to " + MOST + ", not " + threads + ".");
        }
        return threads;
    }
}
