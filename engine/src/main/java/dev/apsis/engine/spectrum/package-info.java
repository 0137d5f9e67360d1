/** The frequencies in a signal. */
@NullMarked
package dev.apsis.engine.spectrum;

import org.jspecify.annotations.NullMarked;
