/** The one loop that divides a number of steps among those who watch them. */
@NullMarked
package dev.apsis.engine.internal.schedule;

import org.jspecify.annotations.NullMarked;
