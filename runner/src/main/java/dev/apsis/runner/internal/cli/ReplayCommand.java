package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.folder.Manifest;
import dev.apsis.runner.internal.folder.Origin;
import dev.apsis.runner.internal.folder.PastRun;
import dev.apsis.runner.internal.folder.Replay;
import dev.apsis.runner.internal.folder.RunFolder;
import dev.apsis.runner.internal.folder.Timing;
import dev.apsis.runner.internal.process.Caller;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.process.Interruption;
import dev.apsis.runner.internal.process.Progress;
import dev.apsis.runner.internal.run.TimeText;
import dev.apsis.runner.internal.storage.FolderNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs a span of an earlier run again, with its bits or as a branch.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run folder, which is only read.")
    private Path original = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "T",
            required = true,
            description = "Where the span begins, such as \"3.2 Gyr\".")
    private String from = "";

    @Option(names = "--to", paramLabel = "T", description = "Where it ends; by default where the run does.")
    private @Nullable String to;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description =
                    "Overrides a key from then on. All but output, measure, track and logged events make a branch.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The replay's folder; by default runs/NAME-replay, numbered if taken.")
    private @Nullable Path place;

    @Option(names = "--force", description = "Replaces an earlier run in that folder, and leaves other files alone.")
    private boolean force;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Timing timing = new Timing();
        options.junit().validate();
        int threads = options.threads();
        Logger log = LoggerFactory.getLogger(ReplayCommand.class);
        try (Interruption interruption = Interruption.onSignals();
                PastRun past = new PastRun(original, "--from", from, plugins.paths(), threads)) {
            Replay replay = new Replay(past, Optional.ofNullable(to), overrides, plugins.paths());
            replay.requireApart(
                    place != null ? place : Caller.current().workingFolder().resolve("runs"));
            log.info(
                    "Going on from t = {}.",
                    TimeText.of(replay.scenario(), past.integration().time()));
            if (!reach(past, interruption, log)) {
                log.info("Interrupted before the span began. Nothing was written.");
                return ExitCode.INTERRUPTED;
            }
            Path path = FolderNames.choose(
                    Optional.ofNullable(place), replay.scenario().name(), "-replay", force);
            replay.requireApart(path);
            try (RunFolder folder = replay.create(path, force, threads, timing)) {
                ScenarioOptions.logRemarks(replay.scenario());
                Manifest.read(path)
                        .origin()
                        .filter(origin -> origin.differsAt().isEmpty())
                        .flatMap(Origin::branch)
                        .ifPresent(reason -> log.info("{}", reason));
                return options.complete(folder, interruption, console.out());
            }
        }
    }

    private static boolean reach(PastRun past, Interruption interruption, Logger log) throws IOException {
        boolean arrived = false;
        try (Progress progress = new Progress("Reaching the span", 0)) {
            while (!arrived && !interruption.isRequested()) {
                arrived = past.advance();
                past.takeWarnings().forEach(warning -> log.warn("{}", warning));
                progress.update(past.fraction());
            }
        }
        return arrived;
    }
}
