/** Tries the watcher of the step on random systems. */
@NullMarked
package dev.apsis.benchmarks.resolution;

import org.jspecify.annotations.NullMarked;
