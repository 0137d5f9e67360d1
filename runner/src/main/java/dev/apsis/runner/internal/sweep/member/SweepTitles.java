package dev.apsis.runner.internal.sweep.member;

import dev.apsis.runner.internal.run.EventRows;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.Sweep;
import java.io.Serializable;
import java.util.List;

/**
 * The columns of a sweep's tables that depend on its scenario, or on the release that began it.
 *
 * @param later those of the members after the reason. A sweep of release 1.0.0 has none, and counts its integrators as stated.
 * @param finals those of the final states after the member, or none if they are not kept
 * @param events likewise for the events
 */
public record SweepTitles(List<String> later, List<String> finals, List<String> events) implements Serializable {
    public static SweepTitles of(Scenario scenario, Sweep sweep) {
        return new SweepTitles(
                Columns.later(scenario, sweep),
                sweep.keepsFinal() ? FinalRows.titles(scenario) : List.of(),
                sweep.keepsEvents() ? EventRows.titles(scenario.measures()) : List.of());
    }

    public boolean areOfFirstRelease() {
        return later.isEmpty();
    }
}
