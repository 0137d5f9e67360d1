package dev.apsis.runner.internal.compare;

import dev.apsis.engine.drift.Drift;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.method.Integrator;
import dev.apsis.runner.internal.compare.Comparison.Basis;
import dev.apsis.runner.internal.compare.Comparison.Row;
import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.runner.internal.format.TextTable;
import dev.apsis.text.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A comparison as text, as JSON and as a plot. */
public record ComparisonReport(Comparison comparison) {
    public String text() {
        return table() + System.lineSeparator() + verdict();
    }

    /** Returns the text without its advice. */
    public String table() {
        List<Quantity> shown =
                Stream.of(Quantity.values()).filter(this::isShown).toList();
        List<String> heads = new ArrayList<>(List.of("integrator", "step", "evaluations", "seconds", "position"));
        shown.forEach(quantity -> heads.add(quantity.id()));
        TextTable table = new TextTable().row(heads.toArray(String[]::new));
        comparison.rows().forEach(row -> table.row(cells(row, shown).toArray(String[]::new)));
        List<String> lines = new ArrayList<>(List.of(table.toString(), basis()));
        lines.addAll(comparison.notes());

        return String.join(System.lineSeparator(), lines);
    }

    public JsonObject json() {
        JsonObject limits = new JsonObject();
        comparison.scenario().limits().forEach((quantity, bound) -> limits.put(quantity.id(), bound));
        return new JsonObject()
                .put("format", 1)
                .put("scenario", comparison.scenario().name())
                .put("duration", comparison.duration())
                .put(
                        "whole_duration",
                        comparison.duration() == comparison.scenario().duration())
                .put("reference", comparison.basis() == Basis.THEORY ? "theory" : "converged")
                .put("reference_uncertainty", comparison.uncertainty())
                .put("chaotic", comparison.basis() == Basis.CHAOTIC)
                .put("limits", limits)
                .put("cheapest", comparison.cheapest().map(this::json))
                .put("notes", comparison.notes())
                .put("runs", comparison.rows().stream().map(this::json).toList());
    }

    public String plot() {
        String measure = comparison.basis() != Basis.CHAOTIC
                ? "position error"
                : comparison.rows().stream()
                        .flatMap(row -> row.invariant().stream())
                        .findFirst()
                        .map(quantity -> quantity.id().replace('_', ' ') + " drift")
                        .orElse("no quantity is conserved");
        WorkPrecisionPlot plot = new WorkPrecisionPlot(comparison.scenario().name(), measure);
        for (Row row : comparison.rows()) {
            plot.add(row.outcome().integrator().type(), row.outcome().cost(), row.error());
        }
        return plot.toSvg();
    }

    private boolean isShown(Quantity quantity) {
        return comparison.scenario().limits().containsKey(quantity)
                || comparison.rows().stream()
                        .anyMatch(row -> !Double.isNaN(row.outcome().numericalDrift(quantity)));
    }

    private List<String> cells(Row row, List<Quantity> shown) {
        TrialResult outcome = row.outcome();
        Integrator integrator = outcome.integrator();
        List<String> cells = new ArrayList<>(List.of(
                integrator.type().id(),
                integrator.isAdaptive()
                        ? "tol " + Numbers.rounded(integrator.tolerance(), 3)
                        : Numbers.rounded(integrator.step(), 4)));
        if (outcome.failure().isPresent()) {
            cells.add("failed");
            return cells;
        }
        cells.add(Long.toString(outcome.cost()));
        cells.add(String.format(Locale.ROOT, "%.3f", outcome.seconds()));
        cells.add(scientific(row.positionError()));
        for (Quantity quantity : shown) {
            Drift drift = outcome.drifts().get(quantity);
            cells.add(scientific(drift == null ? Double.NaN : drift.max()));
        }
        if (!comparison.scenario().limits().isEmpty()
                && outcome.meets(comparison.scenario().limits())) {
            cells.add(comparison.cheapest().equals(Optional.of(row)) ? "cheapest within limits" : "within limits");
        }
        return cells;
    }

    private String basis() {
        String uncertainty = scientific(comparison.uncertainty());
        return switch (comparison.basis()) {
            case THEORY -> "Position error is measured against two-body theory, as a share of the orbit's size.";
            case CONVERGED ->
                "Position error is measured against a converged run, good to " + uncertainty + " of the system's size.";
            case CHAOTIC ->
                "The motion is chaotic: two converged runs end " + uncertainty + " of the system's size apart."
                        + " Position error is meaningless, so judge by the invariants.";
        };
    }

    private String verdict() {
        if (comparison.scenario().limits().isEmpty()) {
            return "The scenario has no limits. To get the cheapest setting, give one: --set limits.energy=1e-10";
        }
        return comparison
                .cheapest()
                .map(row -> "Cheapest within the limits: integrator: "
                        + yaml(row.outcome().integrator()))
                .orElse(
                        "No setting meets the limits: one is below round-off, or bounds what the physics does not conserve.");
    }

    private static String yaml(Integrator integrator) {
        String setting = integrator.isAdaptive()
                ? "tolerance: " + Numbers.rounded(integrator.tolerance(), 17)
                : "step: " + Numbers.rounded(integrator.step(), 17);
        return "{type: " + integrator.type().id() + ", " + setting + "}";
    }

    private JsonObject json(Row row) {
        TrialResult outcome = row.outcome();
        Integrator integrator = outcome.integrator();
        JsonObject setting = new JsonObject()
                .put("type", integrator.type().id())
                .put(
                        integrator.isAdaptive() ? "tolerance" : "step",
                        integrator.isAdaptive() ? integrator.tolerance() : integrator.step());
        JsonObject drifts = new JsonObject();
        outcome.drifts()
                .forEach((quantity, drift) -> drifts.put(
                        quantity.id(), new JsonObject().put("max", drift.max()).put("conserved", drift.conserved())));
        return new JsonObject()
                .put("integrator", setting)
                .put("steps", outcome.steps())
                .put("force_evaluations", outcome.evaluations())
                .put("seconds", outcome.seconds())
                .put("position_error", row.positionError())
                .put("drift", drifts)
                .put("within_limits", outcome.meets(comparison.scenario().limits()))
                .put("failure", outcome.failure());
    }

    private static String scientific(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.1e", value);
    }
}
