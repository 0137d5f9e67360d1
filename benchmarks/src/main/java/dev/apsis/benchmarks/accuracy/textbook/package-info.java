/** Answers that owe nothing to the engine: the laws as textbooks write them, solved by Commons Math. */
@NullMarked
package dev.apsis.benchmarks.accuracy.textbook;

import org.jspecify.annotations.NullMarked;
