package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.twobody.OrbitFolder;
import dev.apsis.runner.internal.twobody.OrbitJson;
import dev.apsis.runner.internal.twobody.OrbitText;
import dev.apsis.runner.internal.twobody.Solution;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "orbit", description = "Solves the two-body problem without time stepping.")
final class OrbitCommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions input = new ScenarioOptions();

    @Option(names = "--body", paramLabel = "NAME", description = "Solves this body and its primary alone.")
    private @Nullable String body;

    @Option(names = "--at", paramLabel = "T", description = "Also gives the relative state at this time or date.")
    private @Nullable String at;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Writes the effective potential, the phase portrait and the orbit, as tables and as orbit.html.")
    private @Nullable Path folder;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Scenario scenario = input.load();
        OptionalDouble time = at == null ? OptionalDouble.empty() : OptionalDouble.of(scenario.parseTime("--at", at));
        Solution solution = body == null ? Solution.of(scenario) : Solution.of(scenario, body);
        if (folder != null) {
            Path page = OrbitFolder.write(solution, time, folder);
            LoggerFactory.getLogger(OrbitCommand.class).info("Wrote {} and its tables.", page);
        }
        if (json) {
            console.out().println(OrbitJson.of(solution, time));
        } else {
            console.out().print(new OrbitText(solution, time));
        }
        return ExitCode.DONE;
    }
}
