/** Steppers under a clock: stepping to a time, observing without disturbing, and failing clearly. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.trajectory;

import org.jspecify.annotations.NullMarked;
