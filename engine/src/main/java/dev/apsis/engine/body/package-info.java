/** Bodies and their states, in any one consistent system of units. */
@NullMarked
package dev.apsis.engine.body;

import org.jspecify.annotations.NullMarked;
