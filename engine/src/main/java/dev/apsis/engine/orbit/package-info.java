/** Kepler orbits: their elements, their motion and their conserved vectors. */
@NullMarked
package dev.apsis.engine.orbit;

import org.jspecify.annotations.NullMarked;
