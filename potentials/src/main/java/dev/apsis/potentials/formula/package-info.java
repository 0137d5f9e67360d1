/** Formulas: parsed, simplified, differentiated, and compiled to force laws. */
@NullMarked
package dev.apsis.potentials.formula;

import org.jspecify.annotations.NullMarked;
