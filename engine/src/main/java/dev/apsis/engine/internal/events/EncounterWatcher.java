package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Optional;

/** Finds where two bodies are at their closest, within a distance. */
final class EncounterWatcher extends PairWatcher {
    private final double distance;

    EncounterWatcher(EventRules.Encounters rule, BodyStore bodies) {
        super(bodies, rule.with().map(bodies::lastIdOf).orElse(-1), id -> rule.distance() / 2);
        distance = rule.distance();
    }

    @Override
    Optional<Event.Kind> kindOf(int light, double openingBefore, double openingAfter) {
        return openingBefore < 0 && openingAfter >= 0 ? Optional.of(Event.Kind.ENCOUNTER) : Optional.empty();
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        double closest = path.turningPoint(true);
        return path.at(closest).distance() > distance ? Double.NaN : closest;
    }
}
