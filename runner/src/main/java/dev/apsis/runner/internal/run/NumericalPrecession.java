package dev.apsis.runner.internal.run;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.PairDrift;
import dev.apsis.engine.drift.PairSample;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.scenarios.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Estimates how much of each tracked precession is the integrator's. A few of the bodies are stepped for a short while at the run's
 * step and at half of it, from the start and from the end. The difference gives the error, by Richardson's rule.
 */
public final class NumericalPrecession {
    /** The kind of its warnings. */
    public static final String KIND = "precession";

    private static final int HEAVIEST = 16;
    private static final int MOST_PAIRS = 32;

    /** The work of a trial, and of a second for the pairs that this leaves in doubt. */
    private static final int EVALUATIONS = 4000, MORE_EVALUATIONS = 120_000;

    private static final int PROBE_STEPS = 32;
    private static final int SAMPLES = 32;
    private static final double FEWEST_ORBITS = 2;

    /** A pair whose energy changes by more than this share in a trial has been scattered, and has no steady rate. */
    private static final double SCATTERED = 0.05;

    /** A share up to this leaves a precession physical. */
    private static final double SMALL_SHARE = 0.1;

    /** A false turn of fewer radians than this over the whole run is worth no warning. */
    private static final double NEGLIGIBLE_TURN = 1e-6;

    /** A step that will do leaves this share of the physical rate as error. */
    private static final double AIM = 0.01;

    private NumericalPrecession() {}

    /** Returns the rates in radians per unit time, for the pairs that have an estimate. */
    static Map<Pair, Double> estimate(Scenario scenario, Integrator last, Outcome outcome) {
        Map<Pair, Double> rates = new HashMap<>();
        List<PairDrift> perturbed = new ArrayList<>();
        for (PairDrift pair : outcome.pairs()) {
            if (pair.precession().isPresent() && pair.lrl().orElseThrow().conserved()) {
                rates.put(pair.pair(), pair.precession().getAsDouble());
            } else if (pair.precession().isPresent() && perturbed.size() < MOST_PAIRS) {
                perturbed.add(pair);
            }
        }
        if (!perturbed.isEmpty() && outcome.state().isPresent()) {
            Map<Pair, Double> atStart =
                    trial(scenario, scenario.system().bodies(), scenario.integrator(), perturbed, outcome.time());
            rates.putAll(atStart);
            if (outcome.steps() > EVALUATIONS || !outcome.changes().isEmpty()) {
                trial(scenario, outcome.state().get().bodies(), last, perturbed, outcome.time())
                        .forEach((pair, rate) -> rates.merge(pair, rate, (first, second) -> (first + second) / 2));
            }
        }
        return rates;
    }

    /** Returns what a measured precession is, given the integrator's share of it. */
    public static String meaning(double measured, double numerical) {
        return isMost(measured, numerical)
                ? "mostly numerical error"
                : Math.abs(numerical) > SMALL_SHARE * Math.abs(measured)
                        ? "partly numerical error"
                        : "physical: the orbit is perturbed";
    }

    /** Returns a warning for each perturbed orbit whose precession is mostly the integrator's. */
    static List<RunWarning> notices(Scenario scenario, Integrator last, Outcome outcome, Map<Pair, Double> rates) {
        List<RunWarning> notices = new ArrayList<>();
        for (PairDrift drift : outcome.pairs()) {
            Pair pair = drift.pair();
            double measured = drift.precession().orElse(0), numerical = rates.getOrDefault(pair, 0.0);
            if (isMost(measured, numerical)
                    && Math.abs(numerical * outcome.time()) > NEGLIGIBLE_TURN
                    && !drift.lrl().orElseThrow().conserved()) {
                // The physical rate is a small difference of two large ones, so it is taken to be small.
                double share = AIM * Math.min(0.1, Math.max(AIM, Math.abs(measured / numerical - 1)));
                String step = last.method() == Method.ADAPTIVE
                        ? "a smaller tolerance"
                        : "a step of "
                                + TimeText.ofStep(
                                        scenario,
                                        last.step()
                                                * StrictMath.pow(
                                                        share,
                                                        1.0 / last.method().order()))
                                + ", or the integrator 'adaptive'";
                notices.add(new RunWarning(
                        KIND,
                        pair.body(),
                        pair.around(),
                        outcome.time(),
                        "The precession of '" + pair.body() + "' around '" + pair.around()
                                + "' is mostly numerical. Use " + step + "."));
            }
        }
        return notices.subList(0, Math.min(10, notices.size()));
    }

    public static boolean isMost(double measured, double numerical) {
        return 2 * Math.abs(numerical) > Math.abs(measured);
    }

    private static Map<Pair, Double> trial(
            Scenario scenario, List<Body> bodies, Integrator integrator, List<PairDrift> pairs, double duration) {
        Map<Pair, Double> rates = trial(scenario, bodies, integrator, pairs, duration, EVALUATIONS);
        List<PairDrift> doubtful = pairs.stream()
                .filter(pair -> !(Math.abs(rates.getOrDefault(pair.pair(), Double.NaN))
                        < SMALL_SHARE / 2 * Math.abs(pair.precession().orElseThrow())))
                .toList();
        // Under these two, the cause is a close pass, which a longer trial would only repeat at great cost.
        if (!doubtful.isEmpty() && integrator.method() != Method.HYBRID && integrator.method() != Method.ADAPTIVE) {
            rates.putAll(trial(scenario, bodies, integrator, doubtful, duration, MORE_EVALUATIONS));
        }
        return rates;
    }

    private static Map<Pair, Double> trial(
            Scenario scenario,
            List<Body> bodies,
            Integrator integrator,
            List<PairDrift> pairs,
            double duration,
            int evaluations) {
        Map<Pair, Double> rates = new HashMap<>();
        try {
            BodySystem system = few(scenario.system().forces(), bodies, pairs);
            Set<String> names = system.bodies().stream().map(Body::name).collect(Collectors.toSet());
            List<PairDrift> present = pairs.stream()
                    .filter(pair -> members(pair).allMatch(names::contains))
                    .toList();
            List<Pair> tracked = present.stream().map(PairDrift::pair).toList();
            Integrator coarse = integrator.withAutomatic(Automatic.NOTHING);
            Integrator fine = new Integrator(
                    coarse.method(),
                    coarse.step() / 2,
                    Math.max(Integrator.MIN_TOLERANCE, coarse.tolerance() / 128),
                    coarse.corrector(),
                    coarse.hillRadii(),
                    Automatic.NOTHING);
            double span = Math.copySign(
                    Math.min(Math.abs(duration), affordableTime(system, coarse, duration, evaluations)), duration);
            List<DriftMonitor> runs = Stream.of(coarse, fine)
                    .map(each -> DriftMonitor.of(Simulation.of(system, each), system, tracked))
                    .toList();
            Map<Pair, Double> periods = runs.get(0).advanceTo(0).pairs().stream()
                    .collect(Collectors.toMap(PairSample::pair, NumericalPrecession::period));
            runs.get(1).advanceTo(0);
            double[] early = differences(runs, span, 1, SAMPLES / 4),
                    half = differences(runs, span, SAMPLES / 4 + 1, SAMPLES / 2),
                    whole = differences(runs, span, SAMPLES / 2 + 1, SAMPLES);
            Set<Pair> scattered = runs.stream()
                    .flatMap(run -> run.advanceTo(span).pairs().stream())
                    .filter(pair -> Math.abs(pair.energyDrift()) > SCATTERED)
                    .map(PairSample::pair)
                    .collect(Collectors.toSet());
            for (int i = 0; i < whole.length; i++) {
                // Chaos parts the two runs as well, but not at a steady rate.
                boolean steady = !scattered.contains(tracked.get(i))
                        && Math.abs(whole[i] - early[i]) + Math.abs(whole[i] - half[i]) <= Math.abs(whole[i]) / 2
                        && Math.abs(whole[i])
                                > SMALL_SHARE
                                        / 2
                                        * Math.abs(runs.get(0)
                                                .pairs()
                                                .get(i)
                                                .precession()
                                                .orElse(0))
                        && Math.abs(span) > FEWEST_ORBITS * periods.getOrDefault(tracked.get(i), 0.0);
                if (steady
                        || Math.abs(whole[i])
                                < SMALL_SHARE
                                        / 2
                                        * Math.abs(present.get(i).precession().orElseThrow())) {
                    rates.put(
                            tracked.get(i),
                            whole[i] / (1 - Math.scalb(1.0, -coarse.method().order())));
                }
            }
        } catch (IllegalArgumentException | IntegrationException noEstimate) {
            // The few bodies may not suit a law, or may collide.
            LoggerFactory.getLogger(NumericalPrecession.class)
                    .debug("No estimate of the numerical precession: {}", noEstimate.getMessage());
        }
        return rates;
    }

    /** Returns the period of the circular orbit at a pair's distance. */
    private static double period(PairSample pair) {
        double r = pair.position().norm();
        return 2 * Math.PI * r * Math.sqrt(r / Math.abs(pair.keplerConstant()));
    }

    private static double affordableTime(BodySystem system, Integrator integrator, double duration, int evaluations) {
        Simulation probe = Simulation.of(system, integrator);
        return probe.stepToward(duration, PROBE_STEPS)
                ? Double.POSITIVE_INFINITY
                : Math.abs(probe.time())
                        * Math.max(1, evaluations / (double) Math.max(probe.steps(), probe.forceEvaluations()));
    }

    private static double[] differences(List<DriftMonitor> runs, double span, int firstSample, int lastSample) {
        runs.forEach(run -> IntStream.rangeClosed(firstSample, lastSample)
                .forEachOrdered(sample -> run.advanceTo(span * sample / SAMPLES)));
        List<PairDrift> coarse = runs.get(0).pairs(), fine = runs.get(1).pairs();
        return IntStream.range(0, coarse.size())
                .mapToDouble(i -> coarse.get(i).precession().orElse(Double.NaN)
                        - fine.get(i).precession().orElse(Double.NaN))
                .toArray();
    }

    /** Returns the pairs and the heaviest bodies, under the laws that act among them. */
    private static BodySystem few(List<Force> forces, List<Body> bodies, List<PairDrift> pairs) {
        Set<String> names =
                pairs.stream().flatMap(NumericalPrecession::members).collect(Collectors.toCollection(HashSet::new));
        bodies.stream()
                .filter(body -> !body.isTestParticle())
                .sorted(Comparator.comparing(Body::fixed)
                        .thenComparingDouble(Body::mass)
                        .reversed())
                .limit(HEAVIEST)
                .forEach(body -> names.add(body.name()));
        List<Body> kept =
                bodies.stream().filter(body -> names.contains(body.name())).toList();
        List<Force> acting = new ArrayList<>();
        for (Force force : forces) {
            Set<String> between = kept.stream()
                    .map(Body::name)
                    .filter(force.between()::contains)
                    .collect(Collectors.toSet());
            if (between.isEmpty() == force.between().isEmpty()) {
                acting.add(new Force(force.name(), force.law(), between));
            }
        }
        return new BodySystem(kept, acting);
    }

    private static Stream<String> members(PairDrift pair) {
        return Stream.concat(pair.pair().bodies().stream(), pair.pair().primaries().stream());
    }
}
