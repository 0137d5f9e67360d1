package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.Hints;
import dev.apsis.runner.internal.process.Interruption;
import dev.apsis.runner.internal.run.Status;
import dev.apsis.runner.internal.sweep.Ensemble;
import dev.apsis.runner.internal.sweep.SweepFolder;
import dev.apsis.runner.internal.sweep.Tally;
import dev.apsis.runner.internal.sweep.member.Cluster;
import dev.apsis.runner.internal.sweep.member.Crew;
import dev.apsis.runner.internal.sweep.member.LocalCrew;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** What {@code sweep} and {@code resume} share: where the members run, and seeing a sweep through. */
final class CrewOptions {
    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Runs a sweep's members on Apache Spark, as in spark://host:7077 or local[4].")
    private @Nullable String master;

    boolean usesSpark() {
        return master != null;
    }

    /** Runs a sweep and returns the exit code. A master that is refused leaves no folder behind. */
    int complete(Ensemble ensemble, int threads, Opener opener, PrintWriter out) throws IOException {
        try (Crew crew = master == null ? new LocalCrew(ensemble.sweep(), threads) : connect(master, ensemble);
                Interruption interruption = Interruption.onSignals();
                SweepFolder folder = opener.open()) {
            return conclude(folder.run(ensemble, crew, interruption::isRequested), folder.path(), out);
        }
    }

    /** Prints how a sweep stands, and returns its exit code. */
    static int conclude(Tally tally, Path folder, PrintWriter out) {
        out.println(tally.describe());
        out.println("Results are in " + folder);
        Logger log = LoggerFactory.getLogger(CrewOptions.class);
        if (tally.status() == Status.INTERRUPTED) {
            log.info("Go on with: {}", Hints.command("resume", folder));
        } else if (tally.status() != Status.COMPLETED) {
            log.error(
                    "Some members {}. The column 'reason' says why, and one runs alone with: {} --member N",
                    tally.status() == Status.FAILED ? "failed" : "exceeded a limit",
                    Hints.command("sweep", folder));
        }
        return tally.status().exitCode();
    }

    private static Crew connect(String master, Ensemble ensemble) throws IOException {
        return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new BadInputException("--spark: This installation has no spark/apsis-spark.jar."
                        + " docs/sweeps.md says how to add it."))
                .connect(
                        master,
                        ensemble.scenario().name(),
                        ensemble.packed(),
                        ensemble.catalogue().jars());
    }

    @FunctionalInterface
    interface Opener {
        SweepFolder open() throws IOException;
    }
}
