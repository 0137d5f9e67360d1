/**
 * The entry point of the library: a simulation that steps bodies under forces.
 *
 * <p>The engine has no units. Every value here and in the packages below is in one consistent system of the caller's
 * choice, in which the laws are given their constants, and angles are in radians.
 */
@NullMarked
package dev.apsis.engine;

import org.jspecify.annotations.NullMarked;
