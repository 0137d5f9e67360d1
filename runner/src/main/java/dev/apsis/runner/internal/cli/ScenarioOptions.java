package dev.apsis.runner.internal.cli;

import dev.apsis.potentials.Catalogue;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The argument and options of every command that reads a scenario. */
final class ScenarioOptions {
    @Parameters(index = "0", paramLabel = "SCENARIO", description = "A file, or the name of a bundled scenario.")
    private String scenario = "";

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Overrides a key, as in --set integrator.step=\"2 day\". It may be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    /** Logs what was chosen for a scenario, and its warnings. */
    static void logRemarks(Scenario scenario) {
        Logger log = LoggerFactory.getLogger(ScenarioOptions.class);
        scenario.notes().forEach(note -> log.info("{}", note));
        scenario.warnings().forEach(warning -> log.warn("{}", warning));
    }

    ScenarioSource source() {
        return ScenarioSource.of(scenario).with(overrides);
    }

    Catalogue catalogue() {
        return plugins.catalogue();
    }

    Scenario load() {
        return source().load(catalogue());
    }
}
