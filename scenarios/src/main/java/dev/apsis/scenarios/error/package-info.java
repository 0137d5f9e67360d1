/** How bad input is reported. */
@NullMarked
package dev.apsis.scenarios.error;

import org.jspecify.annotations.NullMarked;
