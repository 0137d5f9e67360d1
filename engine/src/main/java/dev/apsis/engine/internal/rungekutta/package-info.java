/** The classical Runge-Kutta method. */
@NullMarked
package dev.apsis.engine.internal.rungekutta;

import org.jspecify.annotations.NullMarked;
