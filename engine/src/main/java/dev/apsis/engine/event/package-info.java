/** Which events a simulation watches for, and what it found. */
@NullMarked
package dev.apsis.engine.event;

import org.jspecify.annotations.NullMarked;
