/** The energy, momentum and angular momentum of a list of bodies. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.totals;

import org.jspecify.annotations.NullMarked;
