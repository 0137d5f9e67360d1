package dev.apsis.runner.internal.cli;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.PerBody;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.DataFile;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.check.LawChecker;
import dev.apsis.potentials.check.Verdict;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.text.internal.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check-potential", description = "Tests a force law against its own energy and declared symmetries.")
final class CheckPotentialCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "TYPE", description = "A potential that 'apsis list potentials' names.")
    private String type = "";

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Tries the law at this value, in natural units, such as k=0.7, B=[0,0,2] or parameters.a=3.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        Catalogue catalogue = plugins.catalogue();
        List<Parameter<?>> parameters =
                catalogue.find(type).map(potential -> potential.parameters()).orElse(List.of());
        Verdict verdict = LawChecker.check(catalogue, type, values(parameters));
        PrintWriter out = console.out();
        out.println(type + " at " + shown(verdict.values()));
        verdict.findings().forEach(out::println);
        verdict.skipped().forEach(reason -> out.println("skip  " + reason));
        out.println(verdict.passed() ? "The law passes." : "The law fails.");
        if (verdict.findings().stream().anyMatch(finding -> Double.isNaN(finding.error()))) {
            out.println(
                    "NaN means that it gave no number. Use --set for values that suit masses and distances of 0.3 to 3.2.");
        }
        return verdict.passed() ? ExitCode.DONE : ExitCode.FAILED;
    }

    private Map<String, Object> values(List<Parameter<?>> parameters) {
        Map<String, Object> values = new HashMap<>(settings);
        for (Parameter<?> parameter : parameters) {
            String name = parameter.name();
            if (parameter.kind() == Parameter.Kind.NUMBER) {
                values.computeIfPresent(name, (key, text) -> number(key, text.toString()));
            } else if (parameter.kind() == Parameter.Kind.VECTOR) {
                values.computeIfPresent(name, (key, text) -> vector(key, text.toString()));
            } else if (parameter.kind() == Parameter.Kind.FILE) {
                values.computeIfPresent(name, (key, path) -> file(key, path.toString()));
            } else if (parameter.kind() == Parameter.Kind.NAMED_NUMBERS) {
                Map<String, Double> numbers = new HashMap<>();
                settings.forEach((key, text) -> {
                    if (key.startsWith(name + ".")) {
                        numbers.put(key.substring(name.length() + 1), number(key, text));
                        values.remove(key);
                        values.put(name, numbers);
                    }
                });
            }
        }
        return values;
    }

    private static double number(String name, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new BadInputException("--set " + name + ": '" + text + "' is not a number without a unit.", e);
        }
    }

    private static DataFile file(String name, String path) {
        try {
            return DataFile.of(path, Files.readAllBytes(Path.of(path)));
        } catch (IOException e) {
            throw new BadInputException("--set " + name + ": cannot read '" + path + "'.", e);
        }
    }

    private static Vector3 vector(String name, String text) {
        String[] parts = text.replaceAll("^\\s*\\[|]\\s*$", "").split(",", -1);
        if (parts.length != 2 && parts.length != 3) {
            throw new BadInputException("--set " + name + ": write a vector as [x, y, z].");
        }
        return new Vector3(
                number(name, parts[0]), number(name, parts[1]), parts.length == 3 ? number(name, parts[2]) : 0);
    }

    private static String shown(Object value) {
        if (value instanceof PerBody<?> own && own.named().isEmpty()) {
            return shown(own.others().orElseThrow());
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + shown(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Vector3 vector) {
            return List.of(shown(vector.x()), shown(vector.y()), shown(vector.z()))
                    .toString();
        }
        return value instanceof Double number ? Numbers.rounded(number, 17) : value.toString();
    }
}
