package dev.apsis.runner.internal.cli;

import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.format.TextTable;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.scenarios.ScenarioSource;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "Lists the bundled scenarios, the potentials and the integrators.")
final class ListCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "scenarios|potentials|integrators",
            description = "Which to list; by default all.")
    private @Nullable Section only;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() {
        if (only != null) {
            console.out().print(table(only));
            return ExitCode.DONE;
        }
        for (Section section : Section.values()) {
            console.out().println(section + ":");
            console.out().println(table(section).toString().indent(2));
        }
        console.out().println("'apsis show NAME' tells more of each.");
        return ExitCode.DONE;
    }

    private TextTable table(Section section) {
        TextTable table = new TextTable();
        switch (section) {
            case SCENARIOS ->
                ScenarioSource.bundledNames()
                        .forEach(name ->
                                table.row(name, ScenarioSource.bundled(name).description()));
            case POTENTIALS ->
                plugins.catalogue()
                        .types()
                        .forEach(type -> table.row(
                                type,
                                plugins.catalogue().find(type).orElseThrow().description()));
            case INTEGRATORS ->
                Arrays.stream(Method.values()).forEach(method -> table.row(method.id(), method.description()));
        }
        return table;
    }

    enum Section {
        SCENARIOS,
        POTENTIALS,
        INTEGRATORS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
