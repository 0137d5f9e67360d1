package dev.apsis.runner.internal.cli;

import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.twobody.BinetAnswer;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "binet", description = "Finds the central force that gives the orbit r(theta).")
final class BinetCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SHAPE",
            description = "A formula in theta (radians), such as \"1 / (1 + 0.5 * cos(theta))\".")
    private String shape = "";

    @Option(names = "--from", paramLabel = "DEGREES", description = "The first angle to sample; 0 by default.")
    private double from;

    @Option(names = "--to", paramLabel = "DEGREES", description = "The last angle to sample; 360 by default.")
    private double to = 360;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Mixin
    private Console console = new Console();

    @Override
    public Integer call() {
        if (!(from < to) || !Double.isFinite(to - from)) {
            throw new BadInputException("--from and --to must be finite, and --from the smaller.");
        }
        BinetAnswer answer = new BinetAnswer(shape, Math.toRadians(from), Math.toRadians(to));
        if (json) {
            console.out().println(answer.toJson());
        } else {
            console.out().print(answer);
        }
        return ExitCode.DONE;
    }
}
