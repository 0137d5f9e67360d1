/** From scenario text to a validated simulation. */
@NullMarked
package dev.apsis.scenarios;

import org.jspecify.annotations.NullMarked;
