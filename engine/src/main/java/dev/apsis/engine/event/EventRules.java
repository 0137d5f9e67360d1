package dev.apsis.engine.event;

import dev.apsis.engine.body.Pair;
import java.util.List;
import java.util.Optional;

/**
 * What a simulation watches for. Two test particles never collide, and meet only if an encounter rule names one.
 *
 * @param collisions what happens when two bodies touch
 * @param escape when a body counts as gone
 * @param encounters which close approaches to log
 * @param apsides the pairs whose apsides to log
 */
public record EventRules(
        Optional<Collision> collisions, Optional<Escape> escape, Optional<Encounters> encounters, List<Pair> apsides) {
    /** Watches for nothing. */
    public static final EventRules NONE =
            new EventRules(Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    /** Keeps an unmodifiable copy of the list. */
    public EventRules {
        apsides = List.copyOf(apsides);
    }

    /** Returns these rules with collisions handled. */
    public EventRules withCollisions(Collision outcome) {
        return new EventRules(Optional.of(outcome), escape, encounters, apsides);
    }

    /** Returns these rules with escapes handled. */
    public EventRules withEscape(Escape rule) {
        return new EventRules(collisions, Optional.of(rule), encounters, apsides);
    }

    /** Returns these rules with encounters logged. */
    public EventRules withEncounters(Encounters rule) {
        return new EventRules(collisions, escape, Optional.of(rule), apsides);
    }

    /** Returns these rules with the apsides of the given pairs logged. */
    public EventRules withApsides(List<Pair> pairs) {
        return new EventRules(collisions, escape, encounters, pairs);
    }

    /** What a collision does. */
    public enum Collision {
        /** One body remains, with the heavier one's name and the summed mass, charge, momentum and volume. */
        MERGE,
        /** The bodies rebound elastically. */
        BOUNCE,
        /** The simulation ends. */
        STOP
    }

    /**
     * A bound on the system.
     *
     * @param distance from the centre of mass, or from the origin where no body has mass
     * @param stops whether the simulation ends, rather than going on without the body
     */
    public record Escape(double distance, boolean stops) {
        /** Refuses a distance that is not positive. */
        public Escape {
            requirePositive(distance);
        }
    }

    /**
     * The close approaches to log.
     *
     * @param distance the largest that counts
     * @param with a body that must be one of the two
     */
    public record Encounters(double distance, Optional<String> with) {
        /** Refuses a distance that is not positive. */
        public Encounters {
            requirePositive(distance);
        }
    }

    private static void requirePositive(double distance) {
        if (!(distance > 0)) {
            throw new IllegalArgumentException("The distance of an event rule must be positive, not " + distance);
        }
    }
}
