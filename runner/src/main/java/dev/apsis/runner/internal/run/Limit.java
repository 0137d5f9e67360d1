package dev.apsis.runner.internal.run;

import dev.apsis.engine.drift.Drift;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.scenarios.Scenario;
import dev.apsis.text.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A bound on a drift, and the drift that was found.
 *
 * @param drift empty if the system has no such quantity
 */
public record Limit(Quantity quantity, double bound, Optional<Drift> drift) {
    /** Returns the limits of a scenario with the drifts so far. */
    public static List<Limit> of(Scenario scenario, DriftMonitor monitor) {
        List<Limit> limits = new ArrayList<>();
        scenario.limits().forEach((quantity, bound) -> limits.add(new Limit(quantity, bound, monitor.drift(quantity))));
        return limits;
    }

    public boolean isExceeded() {
        return drift.isPresent() && drift.get().exceeds(bound);
    }

    /** Returns a sentence with the verdict. */
    public String describe() {
        String limit = "the limit of " + Numbers.rounded(bound, 6);
        if (drift.isEmpty()) {
            return "No tracked pair has an " + quantity.id() + " drift, so " + limit + " checks nothing.";
        }
        return "The largest " + quantity.id() + " drift, "
                + Numbers.rounded(drift.get().max(), 3)
                + (isExceeded() ? ", exceeds " : ", is within ") + limit + ".";
    }
}
