/** The interface through which a force law gets a name and parameters, and the catalogue of such laws. */
@NullMarked
package dev.apsis.potentials;

import org.jspecify.annotations.NullMarked;
