/** Scenarios and their outcomes in words, for the terminal. */
@NullMarked
package dev.apsis.runner.internal.describe;

import org.jspecify.annotations.NullMarked;
