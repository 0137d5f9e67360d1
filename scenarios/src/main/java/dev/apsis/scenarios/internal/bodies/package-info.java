/** From the entries of {@code bodies} to bodies at t = 0. */
@NullMarked
package dev.apsis.scenarios.internal.bodies;

import org.jspecify.annotations.NullMarked;
