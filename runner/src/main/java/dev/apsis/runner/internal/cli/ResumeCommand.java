package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.folder.RunFolder;
import dev.apsis.runner.internal.process.Interruption;
import dev.apsis.runner.internal.run.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "resume", description = "Continues an interrupted run, or extends a finished one.")
final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private Path path = Path.of("");

    @Option(names = "--duration", paramLabel = "D", description = "A new total duration, such as \"200 yr\".")
    private @Nullable String duration;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        options.validate();
        Optional<RunFolder> reopened =
                RunFolder.reopen(path, Optional.ofNullable(duration), plugins.paths(), options.threads());
        if (reopened.isEmpty()) {
            return reportFinished();
        }
        try (Interruption interruption = Interruption.onSignals();
                RunFolder folder = reopened.get()) {
            return options.complete(folder, interruption, console.out());
        }
    }

    private int reportFinished() {
        Status status = RunFolder.finishedStatus(path).orElse(Status.COMPLETED);
        console.out()
                .println("The run in " + path + " has already finished (" + status.id() + "), and nothing was changed. "
                        + (status == Status.STOPPED
                                ? "An event ended it, so it cannot be extended."
                                : "A longer --duration extends it."));
        return status.exitCode();
    }
}
