package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.folder.Manifest;
import dev.apsis.runner.internal.frequencies.RunFrequencies;
import dev.apsis.runner.internal.frequencies.RunSignal;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.sweep.SweepFolder;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "frequencies", description = "Finds the strongest periodic terms of a signal that a run has logged.")
final class FrequenciesCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private Path folder = Path.of("");

    @ArgGroup(multiplicity = "1")
    private Signal signal = new Signal();

    @Option(names = "--and", paramLabel = "MEASURE", description = "With --of: the imaginary part.")
    private @Nullable String imaginary;

    @Option(names = "--count", paramLabel = "N", description = "How many terms; by default 5.")
    private int count = 5;

    @Option(names = "--json", description = "Prints JSON in place of the table.")
    private boolean json;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private Console console = new Console();

    private static final class Signal {
        @Option(
                names = "--eccentricity",
                paramLabel = "BODY",
                description = "e exp(i longitude of periapsis) of a tracked body.")
        private @Nullable String eccentricity;

        @Option(
                names = "--inclination",
                paramLabel = "BODY",
                description = "sin(inclination / 2) exp(i node) of a tracked body.")
        private @Nullable String inclination;

        @Option(names = "--of", paramLabel = "MEASURE", description = "A column of measures.csv.")
        private @Nullable String measure;
    }

    @Override
    public Integer call() throws IOException {
        if (imaginary != null && signal.measure == null) {
            throw new BadInputException("--and goes with --of.");
        }
        if (SweepFolder.existsAt(folder)) {
            throw new BadInputException(
                    folder + " holds a sweep, which keeps no samples. Run one member with --member.");
        }
        Scenario scenario = Manifest.read(folder).loadScenario(folder, plugins.paths());
        RunFrequencies found = RunFrequencies.of(
                signal.measure != null
                        ? RunSignal.ofMeasures(
                                folder,
                                scenario,
                                Stream.concat(Stream.of(signal.measure), Stream.ofNullable(imaginary))
                                        .toList())
                        : RunSignal.ofOrbit(
                                folder,
                                scenario,
                                Objects.requireNonNullElse(signal.eccentricity, signal.inclination),
                                signal.eccentricity != null),
                scenario,
                count);
        console.out().println(json ? found.toJson() : found.describe());
        found.warnings()
                .forEach(warning ->
                        LoggerFactory.getLogger(FrequenciesCommand.class).warn("{}", warning));
        return ExitCode.DONE;
    }
}
