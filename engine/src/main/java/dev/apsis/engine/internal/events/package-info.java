/** Finds events inside steps, and changes the system where they say so. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.events;

import org.jspecify.annotations.NullMarked;
