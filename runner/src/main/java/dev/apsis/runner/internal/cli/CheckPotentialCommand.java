package dev.apsis.runner.internal.cli;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.PerBody;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.check.LawChecker;
import dev.apsis.potentials.check.Verdict;
import dev.apsis.runner.internal.process.ExitCode;
import dev.apsis.text.internal.Numbers;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check-potential", description = "Tests a force law against its own energy and declared symmetries.")
final class CheckPotentialCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "TYPE", description = "A potential that 'apsis list potentials' names.")
    private String type = "";

    @Mixin
    private ParameterOptions settings = new ParameterOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        Catalogue catalogue = plugins.catalogue();
        List<Parameter<?>> parameters =
                catalogue.find(type).map(potential -> potential.parameters()).orElse(List.of());
        Verdict verdict =
                LawChecker.check(catalogue, type, settings.values(parameters), settings.definitions(parameters));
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
