/** From force laws to accelerations, their derivatives and energies, over state arrays. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.forces;

import org.jspecify.annotations.NullMarked;
