package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.format.JUnitReport;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.storage.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The option that makes a command write its verdicts for a CI server. */
final class JUnitOption {
    private static final String NAME = "--junit";

    @Option(names = NAME, paramLabel = "FILE", description = "Also writes the verdicts as JUnit XML.")
    private @Nullable Path file;

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Refuses a place that would fail only after the work. */
    void validate() {
        if (file != null && Files.isDirectory(file)) {
            throw new BadInputException(NAME + ": " + file + " is a folder. Name a file.");
        }
    }

    void write(JUnitReport report) throws IOException {
        if (file != null) {
            write(file, report);
        }
    }

    /**
     * Keeps a CI server from showing an earlier call's verdict for one that failed, even in parsing its options. Any other
     * kind of file is left alone, because a forgotten value makes the scenario's name that of the report.
     */
    static void reportFailure(List<String> arguments, String message) {
        for (int i = 0; i < arguments.size(); i++) {
            String name = arguments.get(i).startsWith(NAME + "=")
                    ? arguments.get(i).substring(NAME.length() + 1)
                    : i > 0
                                    && arguments.get(i - 1).equals(NAME)
                                    && !arguments.get(i).startsWith("--")
                            ? arguments.get(i)
                            : "";
            try {
                if (!name.isEmpty() && mayReplace(Path.of(name))) {
                    JUnitReport report = new JUnitReport("apsis");
                    report.add("apsis", arguments.get(0), JUnitReport.Result.ERROR, message);
                    write(Path.of(name), report);
                }
            } catch (IOException | InvalidPathException unwritable) {
                LoggerFactory.getLogger(JUnitOption.class).warn("Cannot write the error to {}.", name);
            }
        }
    }

    private static boolean mayReplace(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return !Files.exists(path);
        }
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(512), StandardCharsets.UTF_8);
            return start.isBlank()
                    || start.contains("<testsuite")
                    || path.toString().endsWith(".xml");
        }
    }

    private static void write(Path path, JUnitReport report) throws IOException {
        AtomicFile.createFolderOf(path);
        Files.writeString(path, report.toXml());
    }
}
