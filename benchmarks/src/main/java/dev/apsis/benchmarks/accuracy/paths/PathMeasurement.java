package dev.apsis.benchmarks.accuracy.paths;

import dev.apsis.benchmarks.accuracy.textbook.TextbookAnswer;
import dev.apsis.engine.Simulation;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.MethodTrait;
import dev.apsis.runner.internal.compare.ComparisonCase;
import dev.apsis.runner.internal.compare.Reference;
import dev.apsis.runner.internal.gate.RunFigures;
import dev.apsis.runner.internal.gate.Verdicts;
import dev.apsis.text.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Runs every integrator on one problem, at a step and at half of it. */
public final class PathMeasurement {
    private static final String STATE_ERROR = "state_error",
            EVENT_ERROR = "event_error",
            TANGENT_ERROR = "tangent_error",
            MEGNO = "megno";

    /** Half the step leaves a quarter of the error at order 2. Further terms may take some of that gain. */
    private static final double MIN_GAIN = 2.5;

    /** The error of block steps follows their tolerance, which falls by 10,000. A step that halves changes it by 64 at once. */
    private static final double MIN_GAIN_OF_TOLERANCE = 100;

    private static final double PLANET_MASS = 1e-3;

    /** More bodies than this share no lanes. */
    private static final int MAX_IN_LANES = 40;

    /** The tangent of more bodies takes the same path as that of so many, and far longer. */
    private static final int MAX_WITH_TANGENT = 64;

    private final PathProblem problem;
    private final ComparisonCase problemCase;
    private final TextbookAnswer answer;
    private final Optional<TangentCheck> tangent;

    private PathMeasurement(PathProblem problem) {
        this.problem = problem;
        problemCase = problem.problemCase();
        answer = problem.solver().apply(problemCase.system().bodies());
        tangent = Optional.of(problem)
                .filter(own -> problemCase.system().bodies().size() <= MAX_WITH_TANGENT
                        && !watchesEvents()
                        && TangentCheck.exists(problemCase.system(), Integrator.adaptive()))
                .map(TangentCheck::new);
    }

    /** Measures a problem, and hands over each method's runs with the verdict of theory on them. */
    public static void measure(
            PathProblem problem, List<Method> methods, BiConsumer<List<RunFigures>, Verdicts.Check> sink) {
        PathMeasurement measurement = new PathMeasurement(problem);
        for (Method method : methods) {
            if (problem.suits(method)) {
                measurement.measure(method, sink);
            }
        }
    }

    private void measure(Method method, BiConsumer<List<RunFigures>, Verdicts.Check> sink) {
        RunFigures coarse = run(setting(method, false)), fine = run(setting(method, true));
        List<String> breaches = new ArrayList<>();
        if (watchesEvents() && answer.events().isEmpty()) {
            breaches.add("the problem has no events to find");
        }
        if (fine.failure().isPresent()) {
            breaches.add(fine.failure().get());
        } else {
            errorNames(fine).forEach(figure -> convergence(coarse, fine, figure).ifPresent(breaches::add));
            breaches.addAll(lanes(fine.integrator()));
        }
        sink.accept(List.of(coarse, fine), new Verdicts.Check(method.id() + " on " + problem.name(), breaches));
    }

    private Integrator setting(Method method, boolean fine) {
        if (method.has(MethodTrait.INDIVIDUAL_STEPS)) {
            return Integrator.of(method, 0).withTolerance(fine ? 1e-13 : Integrator.DEFAULT_TOLERANCE);
        }
        return method.isAdaptive()
                ? Integrator.adaptive().withTolerance(fine ? Integrator.DEFAULT_TOLERANCE : 1e-3)
                : Integrator.of(method, Math.abs(problemCase.duration()) / problem.steps() / (fine ? 2 : 1));
    }

    /** A splitting of higher order takes the same lanes with other weights. */
    private List<String> lanes(Integrator integrator) {
        if (problemCase.system().bodies().size() > MAX_IN_LANES
                || integrator.method().order() > 2) {
            return List.of();
        }
        return Stream.of(false, true)
                .filter(megno -> !megno || TangentCheck.exists(problemCase.system(), integrator))
                .filter(megno -> !LaneCheck.agrees(problemCase, integrator, megno))
                .map(megno -> "lanes change the result" + (megno ? " with MEGNO" : ""))
                .toList();
    }

    private RunFigures run(Integrator integrator) {
        List<Event> events = new ArrayList<>();
        ComparisonCase.TrialRun trial = problemCase.run(integrator, Long.MAX_VALUE, events::add);
        RunFigures run = RunFigures.of(problem.name(), trial.outcome(), new Reference(answer.states()).errorOf(trial));
        if (run.failure().isPresent()) {
            return run;
        }
        Map<String, Double> more = new LinkedHashMap<>();
        int last = answer.states().size() - 1;
        more.put(
                STATE_ERROR,
                Differences.ofStates(answer.states().get(last), trial.states().get(last)));
        more.put(EVENT_ERROR, watchesEvents() ? Differences.ofEvents(answer.events(), events) : Double.NaN);
        for (Quantity quantity : Quantity.values()) {
            more.put(quantity.id(), trial.outcome().numericalDrift(quantity));
        }
        if (tangent.isPresent() && TangentCheck.exists(problemCase.system(), integrator)) {
            more.put(TANGENT_ERROR, tangent.get().error(integrator));
            more.put(MEGNO, megno(integrator));
        }
        return run.with(more);
    }

    /** A regression pin: theory gives MEGNO only in the limit of a long run. */
    private double megno(Integrator integrator) {
        Simulation simulation =
                Simulation.builder(problemCase.system(), integrator).megno(true).build();
        simulation.advanceTo(problemCase.duration());
        return simulation.chaos().orElseThrow().megno();
    }

    /** An error that is infinite has no figure, so those that every run needs are named here. */
    private Set<String> errorNames(RunFigures run) {
        Set<String> names = new LinkedHashSet<>(run.values().keySet());
        names.addAll(watchesEvents() ? List.of(STATE_ERROR, EVENT_ERROR) : List.of(STATE_ERROR));
        names.removeAll(List.of(RunFigures.FORCE_EVALUATIONS, MEGNO));
        return names;
    }

    private Optional<String> convergence(RunFigures coarse, RunFigures fine, String figure) {
        double floor = Math.max(problem.accuracy(), figure.equals(TANGENT_ERROR) ? TangentCheck.ACCURACY : 0);
        if (figure.equals(EVENT_ERROR) && fine.integrator().type().has(MethodTrait.CLOSE_PASSES)) {
            // Within a close pass the kicks of the step are half done, which is an error of first order in the planets'
            // mass.
            floor = PLANET_MASS * fine.integrator().step();
        }
        // One figure can be small by accident at the coarse step, which the largest error in position cannot.
        double before = Math.max(coarse.get(figure), coarse.get(RunFigures.POSITION_ERROR));
        double allowed = fine.integrator().method().order() > 8
                ? floor
                : Math.max(
                        floor,
                        before
                                / (fine.integrator().type().has(MethodTrait.INDIVIDUAL_STEPS)
                                        ? MIN_GAIN_OF_TOLERANCE
                                        : MIN_GAIN));
        return fine.get(figure) <= allowed
                ? Optional.empty()
                : Optional.of(figure + " goes from " + Numbers.rounded(coarse.get(figure), 3) + " to "
                        + Numbers.rounded(fine.get(figure), 3) + " at the finer setting, but theory allows "
                        + Numbers.rounded(allowed, 3));
    }

    private boolean watchesEvents() {
        return !problemCase.events().isEmpty();
    }
}
