package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.storage.FolderNames;
import dev.apsis.runner.internal.sweep.Merge;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Joins the shards of a sweep, and names any that are missing.")
final class MergeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' folders, in any order.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the whole sweep; by default runs/NAME, numbered if taken.")
    private @Nullable Path place;

    @Option(names = "--force", description = "Replaces an earlier sweep in that folder, and leaves other files alone.")
    private boolean force;

    @Option(names = "--partial", description = "Joins what there is. 'apsis resume' then runs the other members.")
    private boolean partial;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Merge merge = new Merge(folders);
        List<String> gaps = merge.gaps();
        if (!gaps.isEmpty() && !partial) {
            throw new BadInputException(
                    String.join("\n", gaps) + "\nNothing was written. --partial joins what there is.");
        }
        gaps.forEach(gap -> LoggerFactory.getLogger(MergeCommand.class).warn("{}", gap));
        Path path = FolderNames.choose(Optional.ofNullable(place), merge.name(), "", force);
        int exitCode = PoolOptions.conclude(merge.into(path, force), path, console.out());
        return gaps.isEmpty() ? exitCode : ExitCode.DONE;
    }
}
