/** The bodies of a simulation, as columns. */
@NullMarked
package dev.apsis.engine.internal.store;

import org.jspecify.annotations.NullMarked;
