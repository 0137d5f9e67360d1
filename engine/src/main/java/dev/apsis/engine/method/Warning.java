package dev.apsis.engine.method;

import java.util.Locale;

/**
 * A reason to doubt a run.
 *
 * @param kind what was found
 * @param body whose motion is in doubt, or empty
 * @param other the second body, or the names of the laws, or empty
 * @param time when it was first found
 * @param step one that would have resolved that moment, or NaN
 */
public record Warning(Kind kind, String body, String other, double time, double step) {
    /** What a warning is about. Later versions may add more. */
    public enum Kind {
        /** The step is too long for the body's periapsis around the other. */
        PERIAPSIS,
        /** The step is too long for a pass of the two. */
        CLOSE_PASS,
        /** The force of some laws on the body changes too much within a step. */
        LAW,
        /** The body starts beyond the distance of escape. */
        ESCAPE_AT_START,
        /** The heaviest body counted as escaped. */
        ESCAPE_OF_HEAVIEST,
        /** The body counted as escaped, although it was bound to the other, which was near it. */
        ESCAPE_OF_BOUND,
        /** Escapes were measured from this body or group, and it is gone. */
        ESCAPE_ORIGIN_GONE,
        /** The measured numerical error of the energy has passed 1% of the bodies' own energy. It names no body. */
        ENERGY,
        /** The body merged into one that does not inherit its part in the laws. */
        LAW_LOST;

        /** Returns the name that summaries use. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Returns whether this makes a run unresolved. */
        public boolean isUnresolved() {
            return this == PERIAPSIS || this == CLOSE_PASS || this == LAW || this == ENERGY;
        }
    }

    /** Returns what happened, in words that can follow a time or "because". */
    public String finding() {
        return switch (kind) {
            case PERIAPSIS -> "the step is too long for the periapsis of '" + body + "' around '" + other + "'";
            case CLOSE_PASS -> "the step is too long for the pass of '" + body + "' by '" + other + "'";
            case LAW -> "the step is too long for the motion of '" + body + "' under '" + other + "'";
            case ESCAPE_AT_START -> "'" + body + "' is already beyond the distance of escape";
            case ESCAPE_OF_HEAVIEST -> "the heaviest body, '" + body + "', counts as escaped";
            case ESCAPE_OF_BOUND -> "'" + body + "' counts as escaped, although it is bound to '" + other + "'";
            case ESCAPE_ORIGIN_GONE -> "'" + body + "' is gone, so escapes are now measured from the centre of mass";
            case ENERGY -> "the numerical error of the energy is over 1% of the bodies' own energy";
            case LAW_LOST ->
                "'" + body + "' merged into a body that does not inherit its part in the law '" + other + "'";
        };
    }
}
