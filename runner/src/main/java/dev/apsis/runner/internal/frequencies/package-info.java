/** The frequencies in a run's tables. */
@NullMarked
package dev.apsis.runner.internal.frequencies;

import org.jspecify.annotations.NullMarked;
