package dev.apsis.runner;

import dev.apsis.runner.internal.cli.ApsisCommand;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The {@code apsis} program. */
public final class Main {
    private Main() {}

    /** Runs one command and ends the process with its exit code. */
    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(ApsisCommand.execute(out, err, arguments));
    }
}
