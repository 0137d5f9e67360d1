package dev.apsis.benchmarks.accuracy;

import dev.apsis.runner.internal.compare.WorkPrecisionPlot;
import dev.apsis.runner.internal.gate.RunFigures;
import dev.apsis.text.internal.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results as Markdown tables and as a plot. */
final class MarkdownTables {
    private MarkdownTables() {}

    static String markdown(List<Problem> problems, List<RunFigures> runs) {
        StringBuilder text = new StringBuilder();
        for (Problem problem : problems) {
            text.append("\n### " + problem.name() + "\n\n" + problem.description() + ". The span is "
                    + Numbers.rounded(problem.problemCase().duration(), 5) + " long, in " + problem.steps()
                    + " steps; round-off may add " + Numbers.rounded(problem.roundOff(), 1) + ".\n\n");
            text.append(row("Integrator", Figure::heading)).append(row("---", figure -> "---"));
            for (Ladder result : ladders(problem, runs)) {
                text.append(row("`" + result.method().id() + "`", figure -> cell(figure, result.get(figure))));
            }
        }
        return text.toString();
    }

    static String plot(Problem problem, List<RunFigures> runs) {
        WorkPrecisionPlot plot = new WorkPrecisionPlot(problem.name(), "position error");
        for (Ladder ladder : ladders(problem, runs)) {
            for (RunFigures rung : ladder.rungs()) {
                plot.add(
                        ladder.method(),
                        (long) rung.get(RunFigures.FORCE_EVALUATIONS),
                        rung.get(RunFigures.POSITION_ERROR));
            }
        }
        return plot.toSvg();
    }

    private static List<Ladder> ladders(Problem problem, List<RunFigures> runs) {
        return problem.methods().stream()
                .map(method -> Ladder.of(problem, method, runs))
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
