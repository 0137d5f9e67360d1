package dev.apsis.runner.internal.compare;

import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.compare.Comparison.Basis;
import dev.apsis.runner.internal.compare.Comparison.Row;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.scenarios.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Runs a scenario with every integrator that can take its laws, each down a ladder of steps. */
public final class ComparisonRunner {
    /** Round-off has grown ten billion times, which regular motion would need about as many orbits to do. */
    private static final double CHAOS = 1e-6;

    private static final double ROUND_OFF = 1e-14;
    private static final double[] TOLERANCES = {1e-2, 1e-4, 1e-6, Integrator.DEFAULT_TOLERANCE};

    /** A ladder ends at this multiple of the reference's cost, or after this many pair interactions if that is more. */
    private static final int BUDGET = 2;

    private static final double MIN_PAIR_WORK = 4e5;

    /** The first rung is about this many of the reference's mean steps, which is a few steps to an orbit. */
    private static final int COARSEST = 16;

    private static final int MIN_STEPS = 4;
    private static final int MAX_FAILURES = 8;

    private final Scenario scenario;
    private final ComparisonCase problem;
    private final TrialResult converged;
    private final Reference reference;
    private final Basis basis;
    private final double uncertainty;

    private ComparisonRunner(Scenario scenario, ComparisonCase problem) {
        this.scenario = scenario;
        this.problem = problem;
        ComparisonCase.Lap lap = problem.run(Reference.CONVERGED);
        converged = lap.outcome();
        converged.failure().ifPresent(failure -> {
            throw new BadInputException("There is no reference to compare with. " + failure);
        });
        Optional<Reference> theory = Reference.byTheory(problem);
        reference = theory.orElseGet(() -> new Reference(lap.states()));
        uncertainty = reference.errorOf(theory.isPresent() ? lap : problem.run(Integrator.adaptive()));
        basis = theory.isPresent() ? Basis.THEORY : uncertainty <= CHAOS ? Basis.CONVERGED : Basis.CHAOTIC;
    }

    /**
     * Compares the integrators.
     *
     * @param full whether to run the whole duration, however long that takes
     * @param progress is told the fraction done
     */
    public static Comparison hold(Scenario scenario, boolean full, DoubleConsumer progress) {
        ComparisonPlan plan = ComparisonPlan.of(scenario, full);
        ComparisonRunner runner = new ComparisonRunner(scenario, plan.problem());
        List<String> notes = new ArrayList<>(plan.notes());
        List<Row> rows = new ArrayList<>();

        Method[] methods = Method.values();
        for (int i = 0; i < methods.length; i++) {
            Optional<String> refusal = methods[i].refusal(scenario.system());
            if (refusal.isPresent()) {
                notes.add(refusal.get() + ".");
            } else {
                rows.addAll(methods[i] == Method.ADAPTIVE ? runner.tolerances() : runner.ladder(methods[i]));
            }
            progress.accept((i + 1.0) / methods.length);
        }

        return new Comparison(scenario, plan.problem().duration(), runner.basis, runner.uncertainty, rows, notes);
    }

    private List<Row> tolerances() {
        return Arrays.stream(TOLERANCES)
                .mapToObj(
                        tolerance -> row(Integrator.adaptive().withTolerance(tolerance), 10 * converged.steps() + 100))
                .toList();
    }

    private List<Row> ladder(Method method) {
        List<Row> rows = new ArrayList<>();
        int failures = 0;
        double bodies = Math.max(2, scenario.system().bodies().size());
        double budget = Math.max(BUDGET * (double) converged.evaluations(), MIN_PAIR_WORK / (bodies * bodies));
        for (double step = firstStep(); failures < MAX_FAILURES; step /= 2) {
            Row row = row(Integrator.of(method, step), Long.MAX_VALUE);
            rows.add(row);
            failures += row.outcome().failure().isPresent() ? 1 : 0;
            double nextCost = 2 * Math.max((double) row.outcome().evaluations(), Math.abs(problem.duration()) / step);
            if (nextCost > budget || isAtFloor(row)) {
                break;
            }
        }
        return rows;
    }

    /** A power of two times the scenario's step, so that the user's own setting is on the ladder. */
    private double firstStep() {
        double span = Math.abs(problem.duration());
        double wanted = span / Math.max(MIN_STEPS, (double) converged.steps() / COARSEST);
        double own = scenario.integrator().method() == Method.ADAPTIVE
                ? 1
                : scenario.integrator().step();
        return Math.scalb(own, Math.getExponent(wanted / own));
    }

    /** Whether a smaller step could neither show a smaller error nor be needed for the limits. */
    private boolean isAtFloor(Row row) {
        double floor = basis == Basis.CHAOTIC ? new Row(converged, Double.NaN).error() : uncertainty;
        return row.error() <= 3 * floor + ROUND_OFF
                && (row.outcome().meets(scenario.limits()) || !converged.meets(scenario.limits()));
    }

    private Row row(Integrator integrator, long maxSteps) {
        ComparisonCase.Lap lap = problem.run(integrator, maxSteps);
        return new Row(lap.outcome(), basis == Basis.CHAOTIC ? Double.NaN : reference.errorOf(lap));
    }
}
