package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Finds where a body is beyond a distance from the centre of mass, and moving outward. */
final class EscapeWatcher implements Watcher {
    private final EventRules.Escape rule;
    private final BodyStore bodies;
    private final Side origin;
    private final double[] centre = new double[6];

    EscapeWatcher(EventRules.Escape rule, BodyStore bodies) {
        this.rule = rule;
        this.bodies = bodies;
        origin = new Side("", bodies.ids(id -> bodies.mass(id) > 0));
    }

    @Override
    public boolean isRuledOutBy(OrbitBounds bounds) {
        return bounds.farthestFromCentreOfMass() < rule.distance();
    }

    @Override
    public void scan(Interval ends, List<Candidate> candidates) {
        double[] after = ends.after;
        origin.motion(bodies, after, centre, 0);
        for (int id = 0; id < bodies.size(); id++) {
            double x = after[6 * id] - centre[0], y = after[6 * id + 1] - centre[1], z = after[6 * id + 2] - centre[2];
            if (x * x + y * y + z * z > rule.distance() * rule.distance()
                    && !bodies.isFixed(id)
                    && !ends.isFollowed(id, -1)
                    && Separation.between(after, id, centre, 0).opening() * (ends.to - ends.from) > 0) {
                candidates.add(new Candidate(this, Event.Kind.ESCAPE, id, -1, ends.from, ends.to));
            }
        }
    }

    @Override
    public void scanArc(Arc arc, Interval step, List<Candidate> candidates) {
        if (arc.other() < 0) {
            candidates.add(new Candidate(this, Event.Kind.ESCAPE, arc.body(), -1, arc));
        }
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        DoubleUnaryOperator excess = offset -> path.at(offset).distance() - rule.distance();
        double outward = path.closestOr(candidate.from());
        if (excess.applyAsDouble(outward) >= 0) {
            return outward;
        }
        return excess.applyAsDouble(candidate.to()) >= 0 ? Locator.root(excess, outward, candidate.to()) : Double.NaN;
    }

    @Override
    public List<Side> sides(Candidate candidate, BodyStore store) {
        return List.of(Side.of(store, candidate.body()), origin);
    }

    @Override
    public Action action() {
        return rule.stops() ? Action.STOP : Action.REMOVE;
    }
}
