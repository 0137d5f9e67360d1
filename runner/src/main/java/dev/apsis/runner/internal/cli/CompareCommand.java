package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.compare.ComparisonReport;
import dev.apsis.runner.internal.compare.ComparisonRunner;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.process.Progress;
import dev.apsis.runner.internal.storage.AtomicFile;
import dev.apsis.runner.internal.storage.FolderNames;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compare", description = "Shows error against cost, over integrators and step sizes.")
final class CompareCommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Option(names = "--json", description = "Prints JSON instead of a table.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where comparison.svg and comparison.json go. Default: runs/NAME-comparison.")
    private @Nullable Path out;

    @Option(names = "--full", description = "Runs the whole duration, however long that takes.")
    private boolean full;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Scenario scenario = options.load();
        if (out != null && Files.exists(out) && !Files.isDirectory(out)) {
            throw new BadInputException("--out must name a folder, and " + out + " is a file.");
        }
        ComparisonReport report;
        try (Progress progress = new Progress("compare", 0)) {
            report = new ComparisonReport(ComparisonRunner.hold(scenario, full, progress::update));
        }
        // Printed first, so that a folder which cannot be written does not cost the results.
        console.out().println(json ? report.json() : report.text());
        console.out().flush();
        Path folder = FolderNames.choose(Optional.ofNullable(out), scenario.name(), "-comparison", false);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        AtomicFile.write(folder.resolve("comparison.json"), report.json() + "\n");
        AtomicFile.write(folder.resolve("comparison.svg"), report.plot());
        LoggerFactory.getLogger(CompareCommand.class).info("The plot is {}", folder.resolve("comparison.svg"));
        return ExitCode.DONE;
    }
}
