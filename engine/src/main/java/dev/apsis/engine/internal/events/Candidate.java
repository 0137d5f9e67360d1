package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;

/**
 * An event that may lie between two offsets from the start of a step.
 *
 * @param other the partner's id, or -1 for the centre of mass
 */
record Candidate(Watcher watcher, Event.Kind kind, int body, int other, double from, double to) {}
