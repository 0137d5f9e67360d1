/** The folder and the report of a fit. */
@NullMarked
package dev.apsis.runner.internal.fit;

import org.jspecify.annotations.NullMarked;
