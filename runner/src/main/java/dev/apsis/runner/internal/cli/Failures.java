package dev.apsis.runner.internal.cli;

import dev.apsis.engine.method.IntegrationException;
import dev.apsis.potentials.ParameterException;
import dev.apsis.potentials.PluginException;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.runner.internal.process.FileProblems;
import dev.apsis.scenarios.error.ScenarioException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. Only a fault of the program gets a stack trace. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private final List<String> given;

    Failures(List<String> arguments) {
        given = arguments;
    }

    @Override
    public int handleParseException(CommandLine.ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        if (arguments.length == 0) {
            command.usage(err);
            return ExitCode.BAD_INPUT;
        }
        err.println("error: " + failure.getMessage());
        JUnitOption.reportFailure(given, String.valueOf(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
        JUnitOption.reportFailure(given, String.valueOf(failure.getMessage()));
        return explain(failure, command.getErr());
    }

    static int explain(Throwable failure, PrintWriter err) {
        if (failure instanceof BadInputException
                || failure instanceof ScenarioException
                || failure instanceof PluginException
                || failure instanceof ParameterException) {
            err.println("error: " + failure.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return explain(Objects.requireNonNull(unchecked.getCause()), err);
        }
        if (failure instanceof IntegrationException) {
            err.println("error: " + failure.getMessage());
        } else if (failure instanceof IOException problem) {
            err.println("error: " + FileProblems.describe(problem));
        } else if (failure instanceof OutOfMemoryError) {
            err.println("error: Java ran out of memory. Give it more, as in APSIS_JAVA_OPTS=-Xmx8g.");
        } else {
            err.println("error: This is a fault in Apsis or in a plugin:");
            failure.printStackTrace(err);
        }
        return ExitCode.FAILED;
    }
}
