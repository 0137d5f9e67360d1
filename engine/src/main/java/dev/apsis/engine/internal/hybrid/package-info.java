/** Kepler steps that switch to collocation for the bodies in a close pass. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.hybrid;

import org.jspecify.annotations.NullMarked;
