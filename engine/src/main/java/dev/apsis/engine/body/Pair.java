package dev.apsis.engine.body;

import java.util.List;

/**
 * A body and the one that its orbit is measured from. Either may be the barycentre of several.
 *
 * @param body what tables call the orbiting body
 * @param around what they call its primary
 * @param bodies the names of the bodies that make up the first
 * @param primaries the names of those that make up the second
 */
public record Pair(String body, String around, List<String> bodies, List<String> primaries) {
    /** Refuses a side without bodies. */
    public Pair {
        bodies = List.copyOf(bodies);
        primaries = List.copyOf(primaries);
        if (bodies.isEmpty() || primaries.isEmpty()) {
            throw new IllegalArgumentException("'" + body + "' around '" + around + "' needs a body on each side");
        }
    }

    /** Makes a pair of two bodies. */
    public Pair(String body, String around) {
        this(body, around, List.of(body), List.of(around));
    }

    /** Returns a body around the barycentre of others, which tables write as {@code A+B}. */
    public static Pair of(String body, List<String> around) {
        return new Pair(body, String.join("+", around), List.of(body), around);
    }
}
