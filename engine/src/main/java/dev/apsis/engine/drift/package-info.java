/** How far the quantities that a motion should conserve have moved from their values at t = 0. */
@NullMarked
package dev.apsis.engine.drift;

import org.jspecify.annotations.NullMarked;
