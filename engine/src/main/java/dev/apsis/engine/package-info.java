/** The entry point of the library: a simulation that steps bodies under forces. */
@NullMarked
package dev.apsis.engine;

import org.jspecify.annotations.NullMarked;
