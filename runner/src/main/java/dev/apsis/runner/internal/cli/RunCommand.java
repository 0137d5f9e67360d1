package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.folder.RunFolder;
import dev.apsis.runner.internal.folder.Timing;
import dev.apsis.runner.internal.process.Interruption;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Integrates a scenario, writes a run folder and prints the drifts.")
final class RunCommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions input = new ScenarioOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run folder; by default runs/NAME, numbered if taken.")
    private @Nullable Path place;

    @Option(names = "--force", description = "Replaces an earlier run in that folder, and leaves other files alone.")
    private boolean force;

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Timing timing = new Timing();
        options.junit().validate();
        int threads = options.threads();
        Scenario scenario = input.load();
        Integration integration = Integration.start(scenario, threads);
        try (Interruption interruption = Interruption.onSignals();
                RunFolder folder = RunFolder.create(
                        integration, input.catalogue(), Optional.ofNullable(place), force, threads, timing)) {
            ScenarioOptions.logRemarks(scenario);
            if (scenario.sweep().isPresent()) {
                LoggerFactory.getLogger(RunCommand.class)
                        .info("This runs the scenario once, as written. 'apsis sweep' runs its sweep.");
            }
            if (scenario.hasFit()) {
                LoggerFactory.getLogger(RunCommand.class)
                        .info("This runs the scenario with its values as written. 'apsis fit' fits them.");
            }
            return options.complete(folder, interruption, console.out());
        }
    }
}
