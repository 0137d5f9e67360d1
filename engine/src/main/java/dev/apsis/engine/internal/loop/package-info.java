/** The run loop: it steps, applies the events that are found, and changes an automatic integrator. */
@NullMarked
package dev.apsis.engine.internal.loop;

import org.jspecify.annotations.NullMarked;
