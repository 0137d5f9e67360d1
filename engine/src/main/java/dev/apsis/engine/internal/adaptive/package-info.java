/** The driver of the adaptive integrator: systems and test particles on clocks of their own, in the lanes of any method. */
@NullMarked
package dev.apsis.engine.internal.adaptive;

import org.jspecify.annotations.NullMarked;
