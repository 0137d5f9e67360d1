package dev.apsis.benchmarks.accuracy;

import dev.apsis.benchmarks.accuracy.Result.Rung;
import dev.apsis.text.internal.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Finds the figures that are worse than their baseline by more than a change of rounding can explain. */
final class Regressions {
    private static final double ERROR_FACTOR = 1.02;
    private static final double ROUND_OFF_FACTOR = 4;
    private static final double EVALUATIONS_FACTOR = 1.15;
    private static final double LONG_STEP_ROUND_OFF = 20;
    private static final double GROWTH_MARGIN = 0.1;
    private static final double DEFECT_MARGIN = 1e-11;

    /** A run with a larger error has lost the orbit, and its figures are accidents. */
    private static final double LOST = 1e-2;

    private final Result result;
    private final List<String> found = new ArrayList<>();

    private Regressions(Result result) {
        this.result = result;
    }

    /** Returns a sentence for each worse figure. */
    static List<String> of(Problem problem, Result baseline, Result result) {
        Regressions regressions = new Regressions(result);
        baseline.figures().forEach((figure, old) -> {
            // An exponent is absent where its errors have sunk to round-off, and those errors are judged themselves.
            if (!figure.isExponent()
                    || (figure != Figure.ORDER && result.figures().containsKey(figure))) {
                regressions.compare(figure.id(), old, result.get(figure), allowed(problem, figure, old));
            }
        });
        regressions.compareLadders(problem, baseline.ladder());
        return regressions.found;
    }

    private static double allowed(Problem problem, Figure figure, double old) {
        return switch (figure) {
            case ERROR, ANGULAR_MOMENTUM_DRIFT -> ERROR_FACTOR * old + problem.roundOff();
            case ENERGY_DRIFT, LRL_DRIFT, REVERSIBILITY -> ERROR_FACTOR * old + 3 * problem.roundOff();
            case ORDER, ENERGY_GROWTH, LRL_GROWTH -> old + GROWTH_MARGIN;
            case SYMPLECTICITY_DEFECT -> ERROR_FACTOR * old + DEFECT_MARGIN;
            case ROUND_OFF -> ROUND_OFF_FACTOR * old;
            case FORCE_EVALUATIONS -> EVALUATIONS_FACTOR * old;
        };
    }

    private void compareLadders(Problem problem, List<Rung> baseline) {
        if (baseline.size() != result.ladder().size()) {
            found.add(result.title() + ": the ladder of steps is not that of the baseline");
            return;
        }
        for (int i = 0; i < baseline.size(); i++) {
            Rung old = baseline.get(i);
            // Rounding moves an adaptive method's steps, and is magnified where a long Kepler drift ends at periapsis.
            double allowed = problem.isSolvedBy(result.method())
                    ? ROUND_OFF_FACTOR * old.error() + LONG_STEP_ROUND_OFF * problem.roundOff()
                    : ERROR_FACTOR * old.error() + problem.roundOff();
            if (old.error() < LOST) {
                compare(
                        "error in " + old.steps() + " steps",
                        old.error(),
                        result.ladder().get(i).error(),
                        allowed);
            }
        }
    }

    private void compare(String name, double old, double now, double allowed) {
        if (!(now <= allowed)) {
            found.add(result.title() + ": " + name + " was " + Numbers.rounded(old, 4) + " and is "
                    + Numbers.rounded(now, 4));
        }
    }
}
