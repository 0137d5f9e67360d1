/** Systems of units, and values that carry a unit of their own. */
@NullMarked
package dev.apsis.scenarios.internal.units;

import org.jspecify.annotations.NullMarked;
