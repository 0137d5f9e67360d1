package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.scenarios.Scenario;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Validates a scenario, and prints the resolved set-up with its warnings.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions input = new ScenarioOptions();

    @Option(names = "--yaml", description = "Prints the resolved scenario itself, with every choice explicit.")
    private boolean yaml;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() {
        Scenario scenario = input.load();
        // The engine has the last word on what it can run.
        Integration integration =
                Integration.start(scenario, Runtime.getRuntime().availableProcessors());
        console.out().print(yaml ? scenario.resolved().text() : SetUp.describe(scenario, integration.drifts()));
        console.out().flush();
        ScenarioOptions.logRemarks(scenario);
        return ExitCode.DONE;
    }
}
