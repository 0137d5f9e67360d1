/** Taylor's method for a few bodies whose laws are all expressions (Jorba and Zou 2005; Biscani and Izzo 2021). */
@NullMarked
package dev.apsis.engine.internal.taylor;

import org.jspecify.annotations.NullMarked;
