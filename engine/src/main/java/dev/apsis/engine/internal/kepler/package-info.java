/** Kepler motion in universal variables, for every conic. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.kepler;

import org.jspecify.annotations.NullMarked;
