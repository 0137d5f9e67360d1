package dev.apsis.runner.internal.cli;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.drift.Drift;
import dev.apsis.engine.drift.PairDrift;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.runner.internal.folder.RunFiles;
import dev.apsis.runner.internal.format.TextTable;
import dev.apsis.runner.internal.run.Outcome;
import dev.apsis.runner.internal.run.TheoryCheck;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.Units;
import dev.apsis.text.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The closing words of a run, which tell numerical error from what the physics does. */
final class DriftTable {
    private static final int MOST_ORBITS = 12;
    private static final double SECONDS_PER_CENTURY = 36_525 * 86_400.0;
    private static final double ARCSECONDS_PER_DEGREE = 3600;

    private final Scenario scenario;
    private final Outcome outcome;

    DriftTable(Scenario scenario, Outcome outcome) {
        this.scenario = scenario;
        this.outcome = outcome;
    }

    String describe(double seconds) {
        TextTable head = new TextTable().row(headline(seconds));
        TextTable foot = new TextTable();
        remarks().forEach(foot::row);
        return Stream.of(head, drifts(), orbits(), foot)
                .map(table -> table.toString())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(System.lineSeparator(), "", System.lineSeparator()));
    }

    private String headline(double seconds) {
        String ending = switch (outcome.status()) {
            case LIMIT_EXCEEDED -> "exceeded a limit, and ended";
            case STOPPED -> "stopped by an event";
            default -> outcome.status().id();
        };
        return String.format(
                Locale.ROOT,
                "%s: %s at t = %s%s after %,d steps of %s, in %.1f s",
                scenario.name(),
                ending,
                ScenarioSummary.time(scenario, outcome.time()),
                scenario.dateAt(outcome.time()).map(date -> " (" + date + ")").orElse(""),
                outcome.steps(),
                scenario.integrator().method().id(),
                seconds);
    }

    private TextTable drifts() {
        boolean limited = !outcome.limits().isEmpty();
        TextTable table = new TextTable().row("Drift", "Largest", "Final", "Meaning", limited ? "Limit" : "");
        outcome.drifts()
                .forEach((quantity, drift) -> table.row(
                        label(quantity),
                        brief(drift.max()),
                        brief(drift.last()),
                        meaning(quantity, drift, "not conserved here"),
                        verdict(quantity)));
        return table;
    }

    private String verdict(Quantity quantity) {
        String met = outcome.status().isFinished() ? " met" : " met so far";
        return outcome.limits().stream()
                .filter(limit -> limit.quantity() == quantity)
                .map(limit -> Numbers.rounded(limit.bound(), 6) + (limit.isExceeded() ? " EXCEEDED" : met))
                .findFirst()
                .orElse("");
    }

    private TextTable orbits() {
        List<PairDrift> pairs =
                outcome.pairs().stream().filter(pair -> pair.lrl().isPresent()).toList();
        TextTable table = new TextTable();
        if (!pairs.isEmpty()) {
            table.row("Orbit", "LRL drift", "Precession", "Meaning");
        }
        for (PairDrift pair : pairs.subList(0, Math.min(MOST_ORBITS, pairs.size()))) {
            Drift drift = pair.lrl().orElseThrow();
            table.row(
                    pair.pair().body() + " around " + pair.pair().around(),
                    brief(drift.max()),
                    pair.precession().isPresent() ? precession(pair.precession().getAsDouble()) : "-",
                    meaning(Quantity.LRL, drift, "the orbit is perturbed"));
        }
        if (pairs.size() > MOST_ORBITS) {
            table.row("and " + (pairs.size() - MOST_ORBITS) + " more in " + RunFiles.SUMMARY);
        }
        return table;
    }

    private String precession(double radiansPerTime) {
        Units units = scenario.units();
        double degrees = Math.toDegrees(radiansPerTime);
        if (units.name().equals("astronomical")) {
            double arcseconds = degrees * ARCSECONDS_PER_DEGREE * SECONDS_PER_CENTURY / units.secondsPerTime();
            return Numbers.rounded(arcseconds, 5) + " arcsec/century";
        }
        return Numbers.rounded(degrees, 5) + " deg/" + ScenarioSummary.timeUnit(scenario, "time");
    }

    private List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        outcome.theory()
                .ifPresent(theory ->
                        remarks.addAll(theory.describe(scenario.units().length())));
        if (!outcome.events().isEmpty()) {
            remarks.add(outcome.events().entrySet().stream()
                    .map(count -> count.getKey().name().toLowerCase(Locale.ROOT) + " " + count.getValue())
                    .collect(Collectors.joining(", ", "Events: ", ".")));
        }
        if (outcome.booked().energy() != 0) {
            remarks.add("Mergers and removals took an energy of "
                    + Numbers.rounded(outcome.booked().energy(), 6) + ", which is not counted as drift.");
        }
        outcome.chaos()
                .filter(chaos -> !Double.isNaN(chaos.megno()))
                .ifPresent(chaos -> remarks.add("MEGNO is " + Numbers.rounded(chaos.megno(), 4)
                        + " (it tends to 2 for regular orbits), and the Lyapunov exponent "
                        + Numbers.rounded(chaos.lyapunovExponent(), 4) + " per "
                        + ScenarioSummary.timeUnit(scenario, "unit time") + "."));
        if (scenario.system().forces().stream()
                .anyMatch(force -> force.law() instanceof InverseSquare law && law.openingAngle() > 0)) {
            remarks.add("A tree conserves momentum, angular momentum and energy only approximately.");
        }
        if (leavesOutTestParticles()) {
            remarks.add(
                    "Test particles add nothing to the energy and momenta. 'apsis compare' checks their orbits too.");
        }
        return remarks;
    }

    private String meaning(Quantity quantity, Drift drift, String physicalCause) {
        if (!Double.isFinite(drift.max())) {
            return "not finite";
        }
        if (drift.conserved()) {
            return "numerical error";
        }
        boolean swamped = quantity == Quantity.LRL
                && outcome.theory().filter(TheoryCheck::precessionIsMostlyError).isPresent();
        return swamped ? "mostly numerical error" : "physical: " + physicalCause;
    }

    /** Test particles stand in only where the massive bodies have nothing to conserve. */
    private boolean leavesOutTestParticles() {
        List<Body> bodies = scenario.system().bodies();
        List<Body> massive =
                bodies.stream().filter(body -> !body.isTestParticle()).toList();
        return massive.size() < bodies.size()
                && massive.size() > 1
                && !massive.stream().allMatch(Body::fixed);
    }

    private static String label(Quantity quantity) {
        return switch (quantity) {
            case LRL -> "Laplace-Runge-Lenz";
            case TENSOR -> "oscillator tensor";
            default -> quantity.id().replace('_', ' ');
        };
    }

    private static String brief(double drift) {
        return drift == 0 ? "0" : String.format(Locale.ROOT, "%.1e", drift);
    }
}
