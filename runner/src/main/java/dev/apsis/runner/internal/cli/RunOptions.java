package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.folder.Results;
import dev.apsis.runner.internal.folder.RunFolder;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.Hints;
import dev.apsis.runner.internal.process.Interruption;
import dev.apsis.runner.internal.report.Report;
import dev.apsis.runner.internal.run.Limit;
import dev.apsis.runner.internal.run.NumericalPrecession;
import dev.apsis.runner.internal.run.Outcome;
import dev.apsis.runner.internal.run.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code resume} share: their options, and seeing a run through. */
final class RunOptions {
    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also writes the verdict on each limit as JUnit XML.")
    private @Nullable Path junit;

    int threads() {
        return threads.count();
    }

    boolean wantsJunit() {
        return junit != null;
    }

    /** Refuses a place for the XML that would fail only after the run. */
    void validate() {
        if (junit != null && Files.isDirectory(junit)) {
            throw new BadInputException("--junit: " + junit + " is a folder. Name a file.");
        }
    }

    /** Runs, prints the closing table and returns the exit code. */
    int complete(RunFolder folder, Interruption interruption, PrintWriter out) throws IOException {
        Logger log = LoggerFactory.getLogger(RunOptions.class);
        Outcome outcome = folder.run(interruption::isRequested);
        out.print(new DriftTable(folder.scenario(), outcome).describe(folder.totalSeconds()));
        out.flush();
        Report.writeAfterRun(folder.path(), folder.scenario(), outcome.status() == Status.INTERRUPTED);
        out.println("Results are in " + folder.path());
        outcome.limits().stream().filter(Limit::isExceeded).forEach(limit -> log.error("{}", limit.verdict()));
        outcome.limits().stream().filter(limit -> !limit.checks()).forEach(limit -> log.warn("{}", limit.verdict()));
        outcome.warnings().stream()
                .filter(notice -> notice.kind().equals(NumericalPrecession.KIND))
                .findFirst()
                .ifPresent(notice -> log.warn("{}", notice.message()));
        if (outcome.status() == Status.INTERRUPTED) {
            log.info("Interrupted, and saved. Go on with: {}", Hints.command("resume", folder.path()));
        }
        if (junit != null) {
            Path parent = junit.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            Files.writeString(junit, Results.junit(folder.scenario().name(), outcome));
        }
        return outcome.status().exitCode();
    }
}
