package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.folder.Manifest;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.report.Report;
import dev.apsis.runner.internal.sweep.SweepFolder;
import dev.apsis.runner.internal.sweep.SweepReport;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Rewrites the report.html of a run or sweep, also while it goes on.")
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private Path folder = Path.of("");

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        if (SweepFolder.existsAt(folder)) {
            console.out().println("Wrote " + SweepReport.write(folder));
            return ExitCode.DONE;
        }
        Scenario scenario = Manifest.read(folder).loadScenario(folder, plugins.paths());
        console.out().println("Wrote " + Report.write(folder, scenario));
        return ExitCode.DONE;
    }
}
