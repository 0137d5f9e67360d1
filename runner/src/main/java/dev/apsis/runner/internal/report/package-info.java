/** A run's report.html, made in one pass over each of its tables, in memory and size that do not grow with the run. */
@NullMarked
package dev.apsis.runner.internal.report;

import org.jspecify.annotations.NullMarked;
