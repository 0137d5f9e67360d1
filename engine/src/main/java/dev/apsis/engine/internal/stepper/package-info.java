/** What every integrator offers to the clock that drives it. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.stepper;

import org.jspecify.annotations.NullMarked;
