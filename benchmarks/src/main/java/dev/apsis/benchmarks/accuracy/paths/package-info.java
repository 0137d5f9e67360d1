/** A short problem for each path through the engine, and its measurement. */
@NullMarked
package dev.apsis.benchmarks.accuracy.paths;

import org.jspecify.annotations.NullMarked;
