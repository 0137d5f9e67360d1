package dev.apsis.runner.internal.folder;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.event.Measure;
import dev.apsis.engine.method.MethodTrait;
import dev.apsis.potentials.formula.MeasureFormulas;
import dev.apsis.scenarios.Scenario;
import java.util.List;

/** The columns of {@code cluster.csv}, from which a report draws a cluster without the states of its bodies. */
final class ClusterTable {
    /** Fewer bodies have no radii to speak of. */
    private static final int FEWEST_BODIES = 16;

    private ClusterTable() {}

    /** Returns none for a run that has no such table. */
    static List<Measure> measures(Scenario scenario) {
        List<String> names = scenario.system().bodies().stream()
                .filter(body -> !body.fixed())
                .map(Body::name)
                .toList();
        if (!scenario.integrator().type().has(MethodTrait.INDIVIDUAL_STEPS) || names.size() < FEWEST_BODIES) {
            return List.of();
        }
        MeasureFormulas formulas = new MeasureFormulas(scenario.system(), group -> names, body -> List.of());
        return List.of(
                formulas.parse("radius_10", "lagrange_radius(all, 0.1)"),
                formulas.parse("radius_50", "lagrange_radius(all, 0.5)"),
                formulas.parse("radius_90", "lagrange_radius(all, 0.9)"),
                formulas.parse("binaries", "binaries(all)"));
    }
}
