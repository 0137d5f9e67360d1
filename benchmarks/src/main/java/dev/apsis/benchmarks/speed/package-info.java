/** JMH benchmarks of the engine's speed and allocation. */
@NullMarked
package dev.apsis.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
