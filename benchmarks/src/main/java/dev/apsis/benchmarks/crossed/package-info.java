/** Runs seeded scenarios that cross all features, because most faults lie where two of them meet. */
@NullMarked
package dev.apsis.benchmarks.crossed;

import org.jspecify.annotations.NullMarked;
