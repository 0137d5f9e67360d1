package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.runner.internal.cli.ApsisCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command did, as its user sees it. */
public record Terminal(int exitCode, String out, String err) {
    /** Runs a command in this process. */
    public static Terminal apsis(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = ApsisCommand.execute(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Terminal(exitCode, out.toString(), err.toString());
    }

    /** Returns the command line of a process of its own, on the scalar path. */
    public static List<String> commandLine(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(arguments));
        return command;
    }

    /** Waits for a process that prints little. */
    public static Terminal of(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Terminal(process.waitFor(), out, err);
    }

    public Terminal exitedWith(int expected) {
        assertThat(exitCode).as(err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ");
        return this;
    }

    private static List<String> words(Object... arguments) {
        return Arrays.stream(arguments).map(String::valueOf).toList();
    }
}
