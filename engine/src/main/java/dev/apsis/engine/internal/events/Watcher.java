package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.ArrayList;
import java.util.List;

/** Looks for one kind of event, in three stages of rising cost. */
interface Watcher {
    /** Returns whether the event cannot happen while the bodies keep within the bounds. */
    boolean isRuledOutBy(OrbitBounds bounds);

    /** Adds the events that an interval may hold, judging by its two ends. Bodies with NaN motions match nothing. */
    void scan(Interval interval, List<Candidate> candidates);

    /** Adds the events that a substep may hold, of a pair that {@link #scan} leaves to the stepper. */
    default void scanArc(Arc arc, Interval step, List<Candidate> candidates) {}

    /** Returns the offset of a candidate from the start of its step, or NaN if it does not happen. */
    double locate(Candidate candidate, Locator path);

    /** Returns the two ends of the separation that a candidate is about. */
    default List<Side> sides(Candidate candidate, BodyStore bodies) {
        return List.of(Side.of(bodies, candidate.body()), Side.of(bodies, candidate.other()));
    }

    /** Returns whether it asks for whole states even where an arc gives the separation. */
    default boolean readsStates() {
        return false;
    }

    default Action action() {
        return Action.LOG;
    }

    /** Returns the event that a candidate has become. */
    default Event report(
            Candidate candidate, double time, Separation separation, BodyStore bodies, List<Double> measures) {
        List<Side> sides = sides(candidate, bodies);
        return new Event(
                time,
                candidate.kind(),
                sides.get(0).name(),
                sides.get(1).name(),
                separation.distance(),
                separation.velocity().norm(),
                candidate.kind().id(),
                measures);
    }

    /** What an event does to the system. */
    enum Action {
        LOG,
        REMOVE,
        MERGE,
        BOUNCE,
        STOP
    }

    static List<Watcher> of(EventRules rules, BodyStore bodies, List<Force> forces) {
        List<Watcher> watchers = new ArrayList<>();
        rules.collisions().ifPresent(rule -> watchers.add(new CollisionWatcher(rule, bodies)));
        rules.encounters().ifPresent(rule -> watchers.add(new EncounterWatcher(rule, bodies)));
        rules.escape().ifPresent(rule -> watchers.add(new EscapeWatcher(rule, bodies, forces)));
        rules.apsides().forEach(pair -> watchers.add(new ApsisWatcher(bodies, pair)));
        return watchers;
    }
}
