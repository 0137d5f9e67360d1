package dev.apsis.runner.internal.cli;

import dev.apsis.engine.fit.Fit;
import dev.apsis.engine.fit.Model;
import dev.apsis.runner.internal.fit.FitFolder;
import dev.apsis.runner.internal.fit.FitResult;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.process.Interruption;
import dev.apsis.runner.internal.process.ShellCommand;
import dev.apsis.runner.internal.storage.FolderNames;
import dev.apsis.scenarios.Fitting;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import dev.apsis.text.internal.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Fits the free values of a scenario's 'fit' key to its observations.")
final class FitCommand implements Callable<Integer> {
    private static final int MOST_SAMPLES = 1_000_000;
    private static final long PROGRESS_INTERVAL = TimeUnit.SECONDS.toNanos(10);

    @Mixin
    private ScenarioOptions input = new ScenarioOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The fit's folder; by default runs/NAME-fit, numbered if taken.")
    private @Nullable Path place;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "How many draws from the covariance to write; by default 1000.")
    private int samples = 1000;

    @Option(names = "--force", description = "Replaces an earlier fit in that folder, and leaves other files alone.")
    private boolean force;

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private Console console = new Console();

    private long lastProgress = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        if (samples < 0 || samples > MOST_SAMPLES) {
            throw new BadInputException(
                    "--samples: Give a number from 0 to " + MOST_SAMPLES + ", not " + samples + ".");
        }
        Scenario scenario = input.load();
        Fitting fitting = scenario.fitting()
                .orElseThrow(
                        () -> new BadInputException("The scenario has no key 'fit'. Add one, with 'free' and 'data'."));
        ScenarioOptions.logRemarks(scenario);
        ScenarioOptions.logRemarks(fitting.notes(), fitting.warnings());
        Model model = fitting.model(threads.count());
        if (model.free().isEmpty()) {
            throw new BadInputException("Nothing is free. List the paths to fit under fit.free.");
        }
        if (model.data().stream()
                .allMatch(set -> Double.isNaN(set.points().get(0).value()))) {
            throw new BadInputException(
                    "Nothing was observed: 'times' only asks for a prediction. Give a 'file' under fit.data.");
        }
        noteKeysOfRuns(scenario);
        Path path = FolderNames.choose(Optional.ofNullable(place), scenario.name(), "-fit", force);
        try (FitFolder folder = FitFolder.claim(path, force);
                Interruption interruption = Interruption.onSignals()) {
            FitResult result = new FitResult(scenario, fitting, model, search(model, interruption));
            int drawn = folder.write(result, samples);
            console.out().print(result.describe());
            console.out().println("Results are in " + path);
            console.out().flush();
            return verdict(result, drawn, interruption.isRequested(), path);
        }
    }

    private Fit search(Model model, Interruption interruption) {
        try {
            return model.fit(logLikelihood -> {
                if (System.nanoTime() - lastProgress > PROGRESS_INTERVAL) {
                    lastProgress = System.nanoTime();
                    log().info("The log-likelihood has reached {}.", Numbers.rounded(logLikelihood, 7));
                }
                return !interruption.isRequested();
            });
        } catch (IllegalArgumentException noDerivative) {
            throw new BadInputException(noDerivative.getMessage() + ".", noDerivative);
        }
    }

    private int verdict(FitResult result, int drawn, boolean interrupted, Path path) {
        Fit fit = result.fit();
        fit.warnings().forEach(warning -> log().warn("{}", warning));
        if (drawn < samples) {
            log().warn(
                            "There are only {} samples, because a value is not determined or its bounds leave little room.",
                            drawn);
        }
        if (drawn > 0 && fit.converged() && !result.hasTypicalSamples()) {
            log().info(
                            "The samples fit the data far worse than Gaussian errors would, because the values are correlated along a curve. For a posterior, run a sampler on the model.");
        }
        if (!fit.converged() && interrupted) {
            log().info(
                            "Interrupted. Go on from the best values so far with: {}",
                            ShellCommand.command("fit", path.resolve(ScenarioSource.FILE_NAME)));
            return ExitCode.INTERRUPTED;
        }
        boolean pastLimit = result.scenario().requiresResolved() && !fit.isResolved();
        if (pastLimit) {
            log().error("The limit 'resolved' is not met.");
        }
        return fit.converged() && !pastLimit ? ExitCode.DONE : ExitCode.LIMIT_EXCEEDED;
    }

    private static void noteKeysOfRuns(Scenario scenario) {
        if (scenario.megno() || !scenario.limits().isEmpty() || scenario.sweep().isPresent()) {
            log().info(
                            "A fit has no 'chaos', 'sweep' or limits on drift. They stay in its {}, for 'apsis run' and 'apsis sweep'.",
                            ScenarioSource.FILE_NAME);
        }
    }

    private static Logger log() {
        return LoggerFactory.getLogger(FitCommand.class);
    }
}
