package dev.apsis.engine.event;

/**
 * Something that happened inside a step.
 *
 * @param time when, as accurately as the method integrates
 * @param kind what
 * @param body the lighter body of a pair, the one that escapes, or the one whose apsis it is
 * @param other its partner, or empty for an escape
 * @param distance between the two, or for an escape from the centre of mass
 * @param speed relative to the same
 */
public record Event(double time, Kind kind, String body, String other, double distance, double speed) {
    /** The kinds of event. */
    public enum Kind {
        /** Two bodies touch. */
        COLLISION,
        /** A body passes the escape distance, outward. */
        ESCAPE,
        /** Two bodies are at their closest, within the encounter distance. */
        ENCOUNTER,
        /** A pair is at its closest. */
        PERIAPSIS,
        /** A pair is at its farthest. */
        APOAPSIS
    }
}
