/** Finds which body orbits which. */
@NullMarked
package dev.apsis.engine.internal.hierarchy;

import org.jspecify.annotations.NullMarked;
