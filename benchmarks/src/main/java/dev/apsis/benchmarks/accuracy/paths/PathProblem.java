package dev.apsis.benchmarks.accuracy.paths;

import dev.apsis.benchmarks.accuracy.textbook.Crossing;
import dev.apsis.benchmarks.accuracy.textbook.Equation;
import dev.apsis.benchmarks.accuracy.textbook.TextbookAnswer;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.method.Method;
import dev.apsis.potentials.Catalogue;
import dev.apsis.runner.internal.compare.ComparisonCase;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A short problem, and a way to its answer from any start.
 *
 * @param steps in the coarser of its two runs
 * @param accuracy the error that theory leaves at any step: that of the answer, or of an approximate law
 */
public record PathProblem(
        String name,
        ComparisonCase problemCase,
        int steps,
        double accuracy,
        Function<List<Body>, TextbookAnswer> solver) {
    /** Dormand and Prince's interpolation and the differenced forces are good to this. */
    static final double TEXTBOOK_ACCURACY = 3e-10;

    private static final int SAMPLES = 4;
    private static final double USUAL_STEP = 0.1;

    /** Returns a problem from the text of a scenario, and the equations that it should obey. */
    static PathProblem of(String name, String yaml, Equation equation, Crossing... conditions) {
        return of(name, yaml, Map.of(), equation, conditions);
    }

    /** Does the same with the files that it names. */
    static PathProblem of(
            String name, String yaml, Map<String, String> files, Equation equation, Crossing... conditions) {
        Scenario scenario = ScenarioSource.ofText(name, yaml + "\nintegrator: {type: adaptive}\n")
                .withFiles(files)
                .load(Catalogue.bundled());
        List<Double> times = ComparisonCase.evenTimes(scenario.duration(), SAMPLES);
        return new PathProblem(
                name,
                new ComparisonCase(scenario.system(), List.of(), scenario.events(), times),
                (int) Math.round(Math.abs(scenario.duration()) / USUAL_STEP),
                TEXTBOOK_ACCURACY,
                bodies -> TextbookAnswer.of(bodies, equation, scenario.events(), List.of(conditions), times));
    }

    /** Returns every problem. */
    public static List<PathProblem> all() {
        List<PathProblem> problems = new ArrayList<>(BodyProblems.all());
        problems.addAll(LawProblems.all());
        problems.addAll(EventProblems.all());
        problems.addAll(OtherLawProblems.forLawsMissingFrom(problems, Catalogue.bundled()));
        return problems;
    }

    /** The force of a tree jumps, so {@code adaptive} would shorten its steps without end. A fixed step has no order across a kink. */
    boolean suits(Method method) {
        return method.refusal(problemCase.system()).isEmpty()
                && method.refusalOfEvents(problemCase.events()).isEmpty()
                && !(method.isAdaptive() ? name.equals("tree") : name.startsWith("kink"));
    }

    PathProblem inSteps(int count) {
        return new PathProblem(name, problemCase, count, accuracy, solver);
    }

    PathProblem goodTo(double error) {
        return new PathProblem(name, problemCase, steps, error, solver);
    }
}
