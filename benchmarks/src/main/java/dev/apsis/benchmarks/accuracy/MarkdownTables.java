package dev.apsis.benchmarks.accuracy;

import dev.apsis.benchmarks.accuracy.Result.Rung;
import dev.apsis.runner.internal.compare.WorkPrecisionPlot;
import dev.apsis.text.internal.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results as Markdown tables and as a plot. */
final class MarkdownTables {
    private MarkdownTables() {}

    static String markdown(List<Problem> problems, List<Result> results) {
        StringBuilder text = new StringBuilder();
        for (Problem problem : problems) {
            text.append("\n### " + problem.name() + "\n\n" + problem.description() + ". The course is "
                    + Numbers.rounded(problem.course().duration(), 5) + " long, in " + problem.steps()
                    + " steps; round-off may add " + Numbers.rounded(problem.roundOff(), 1) + ".\n\n");
            text.append(row("Integrator", Figure::heading)).append(row("---", figure -> "---"));
            for (Result result : on(problem.name(), results)) {
                text.append(row("`" + result.method().id() + "`", figure -> cell(figure, result.get(figure))));
            }
        }
        return text.toString();
    }

    static String plot(String problem, List<Result> results) {
        WorkPrecisionPlot plot = new WorkPrecisionPlot(problem, "position error");
        for (Result result : on(problem, results)) {
            for (Rung rung : result.ladder()) {
                plot.add(result.method(), rung.evaluations(), rung.error());
            }
        }
        return plot.toSvg();
    }

    private static List<Result> on(String problem, List<Result> results) {
        return results.stream()
                .filter(result -> result.problem().equals(problem))
                .toList();
    }

    private static String row(String first, Function<Figure, String> cell) {
        return Stream.of(Figure.values()).map(cell).collect(Collectors.joining(" | ", "| " + first + " | ", " |\n"));
    }

    private static String cell(Figure figure, double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        if (figure.isExponent()) {
            return String.format(Locale.ROOT, "%.1f", Math.round(10 * value) / 10.0);
        }
        return Numbers.rounded(value, figure == Figure.FORCE_EVALUATIONS ? 9 : 2);
    }
}
