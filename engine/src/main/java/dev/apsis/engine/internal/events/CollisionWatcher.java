package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Finds where two bodies first touch. */
final class CollisionWatcher extends PairWatcher {
    private final Action action;

    CollisionWatcher(EventRules.Collision rule, BodyStore bodies) {
        super(bodies, -1);
        Arrays.setAll(ranges, bodies::radius);
        action = Action.valueOf(rule.name());
    }

    @Override
    Optional<Event.Kind> kindOf(int light, double openingBefore, double openingAfter) {
        return bodies.isFixed(light) ? Optional.empty() : Optional.of(Event.Kind.COLLISION);
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        double from = candidate.from(), to = candidate.to();
        double contact = bodies.radius(candidate.body()) + bodies.radius(candidate.other());
        DoubleUnaryOperator gap = offset -> path.at(offset).distance() - contact;
        if (gap.applyAsDouble(from) > 0) {
            double closest = path.closestOr(to);
            return gap.applyAsDouble(closest) <= 0 ? Locator.root(gap, from, closest) : Double.NaN;
        }
        if (action != Action.BOUNCE || (path.opening(from) < 0 && !path.at(from).isOpeningNoise())) {
            return from;
        }
        // The two have just bounced. They touch again if they fall back, and at the end if they never came apart.
        if (gap.applyAsDouble(to) > 0 || path.opening(to) >= 0) {
            return Double.NaN;
        }
        double farthest = path.opening(from) > 0 ? Locator.root(path::opening, from, to) : from;
        return gap.applyAsDouble(farthest) > 0 ? Locator.root(gap, farthest, to) : to;
    }

    @Override
    public Action action() {
        return action;
    }

    @Override
    public boolean isScreenedInLanes() {
        return true;
    }
}
