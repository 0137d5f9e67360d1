package dev.apsis.engine.body;

/**
 * A body and the one that its orbit is measured from.
 *
 * @param body the name of the orbiting body
 * @param around the name of its primary
 */
public record Pair(String body, String around) {}
