/** The bundled force laws. */
@NullMarked
package dev.apsis.potentials.internal.laws;

import org.jspecify.annotations.NullMarked;
