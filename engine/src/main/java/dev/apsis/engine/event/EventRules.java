package dev.apsis.engine.event;

import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import java.util.List;
import java.util.Optional;

/**
 * What a simulation watches for. Test particles and small bodies collide only with the other bodies. The same holds for
 * encounters, unless their rule names one.
 *
 * @param collisions what happens when two bodies touch
 * @param escape when a body counts as gone
 * @param encounters which close approaches to log
 * @param apsides the pairs whose apsides to log
 * @param restitution the share of their speed along the line of centres that bouncing bodies keep, from 0 to 1
 * @param transits which transits to log
 * @param conditions the zeros of measures to log or stop at
 * @param measures those whose values each event reports
 */
public record EventRules(
        Optional<Collision> collisions,
        Optional<Escape> escape,
        Optional<Encounters> encounters,
        List<Pair> apsides,
        double restitution,
        Optional<Transits> transits,
        List<Condition> conditions,
        List<Measure> measures) {
    /** Watches for nothing. */
    public static final EventRules NONE =
            new EventRules(Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    /** Keeps an unmodifiable copy of each list, and refuses a restitution out of range. */
    public EventRules {
        apsides = List.copyOf(apsides);
        conditions = List.copyOf(conditions);
        measures = List.copyOf(measures);
        if (!(restitution >= 0 && restitution <= 1)) {
            throw new IllegalArgumentException("The restitution must lie between 0 and 1, not " + restitution);
        }
    }

    /** Makes rules under which a bounce is elastic, with no transits, conditions or measures. */
    public EventRules(
            Optional<Collision> collisions,
            Optional<Escape> escape,
            Optional<Encounters> encounters,
            List<Pair> apsides) {
        this(collisions, escape, encounters, apsides, 1, Optional.empty(), List.of(), List.of());
    }

    /** Returns these rules with another coefficient of restitution. */
    public EventRules withRestitution(double restitution) {
        return new EventRules(collisions, escape, encounters, apsides, restitution, transits, conditions, measures);
    }

    /** Returns these rules with collisions handled. */
    public EventRules withCollisions(Collision outcome) {
        return new EventRules(
                Optional.of(outcome), escape, encounters, apsides, restitution, transits, conditions, measures);
    }

    /** Returns these rules with escapes handled. */
    public EventRules withEscape(Escape rule) {
        return new EventRules(
                collisions, Optional.of(rule), encounters, apsides, restitution, transits, conditions, measures);
    }

    /** Returns these rules with encounters logged. */
    public EventRules withEncounters(Encounters rule) {
        return new EventRules(
                collisions, escape, Optional.of(rule), apsides, restitution, transits, conditions, measures);
    }

    /** Returns these rules with the apsides of the given pairs logged. */
    public EventRules withApsides(List<Pair> pairs) {
        return new EventRules(collisions, escape, encounters, pairs, restitution, transits, conditions, measures);
    }

    /** Returns these rules with transits logged. */
    public EventRules withTransits(Transits rule) {
        return new EventRules(
                collisions, escape, encounters, apsides, restitution, Optional.of(rule), conditions, measures);
    }

    /** Returns these rules with other conditions. */
    public EventRules withConditions(List<Condition> wanted) {
        return new EventRules(collisions, escape, encounters, apsides, restitution, transits, wanted, measures);
    }

    /** Returns these rules with other measures for each event to report. */
    public EventRules withMeasures(List<Measure> wanted) {
        return new EventRules(collisions, escape, encounters, apsides, restitution, transits, conditions, wanted);
    }

    /** Returns whether there is no event to look for. */
    public boolean isEmpty() {
        return withRestitution(1).withMeasures(List.of()).equals(NONE);
    }

    /** Returns whether no event can change or end the run. */
    public boolean onlyLog() {
        return collisions.isEmpty()
                && escape.isEmpty()
                && encounters.filter(Encounters::stops).isEmpty()
                && conditions.stream().noneMatch(Condition::stops);
    }

    /** What a collision does. */
    public enum Collision {
        /** One body remains, with the heavier one's name and the summed mass, charge, momentum and volume. */
        MERGE,
        /** The bodies rebound, as {@link EventRules#restitution()} says. */
        BOUNCE,
        /** The simulation ends. */
        STOP
    }

    /**
     * A bound on the system.
     *
     * @param distance from the centre of mass, or from the origin where no body has mass
     * @param stops whether the simulation ends, rather than going on without the body
     * @param from the bodies whose barycentre takes the place of the centre of mass, or none
     * @param unbound whether a body must also be too fast to return, under the inverse-square laws
     */
    public record Escape(double distance, boolean stops, List<String> from, boolean unbound) {
        /** Keeps an unmodifiable copy of the list, and refuses a distance that is not positive. */
        public Escape {
            requirePositive(distance);
            from = List.copyOf(from);
        }

        /** Makes a bound on the distance from the centre of mass. */
        public Escape(double distance, boolean stops) {
            this(distance, stops, List.of(), false);
        }
    }

    /**
     * The close approaches to log.
     *
     * @param distance the largest that counts
     * @param with a body that must be one of the two
     * @param inHillRadii whether the distance counts mutual Hill radii, which two bodies have at their mean distance from what both orbit
     * @param stops whether the simulation ends at the first
     */
    public record Encounters(double distance, Optional<String> with, boolean inHillRadii, boolean stops) {
        /** Refuses a distance that is not positive. */
        public Encounters {
            requirePositive(distance);
        }

        /** Makes a rule that logs approaches within a length. */
        public Encounters(double distance, Optional<String> with) {
            this(distance, with, false, false);
        }
    }

    /**
     * The transits to log. If the star has a radius, the two discs must overlap.
     *
     * @param star the body that the others pass in front of
     * @param toward the direction from the system to the observer, of any length
     */
    public record Transits(String star, Vector3 toward) {
        /** Refuses a vector that gives no direction. */
        public Transits {
            if (!(toward.norm() > 0 && Double.isFinite(toward.norm()))) {
                throw new IllegalArgumentException("The direction toward the observer cannot be zero");
            }
        }
    }

    private static void requirePositive(double distance) {
        if (!(distance > 0)) {
            throw new IllegalArgumentException("The distance of an event rule must be positive, not " + distance);
        }
    }
}
