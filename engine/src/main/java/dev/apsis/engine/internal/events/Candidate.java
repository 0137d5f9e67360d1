package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;

/**
 * An event that may lie in an interval, whose ends are offsets from the start of a step.
 *
 * @param other the partner, or -1 for the centre of mass
 */
record Candidate(Event.Kind kind, int body, int other, double from, double to) {}
