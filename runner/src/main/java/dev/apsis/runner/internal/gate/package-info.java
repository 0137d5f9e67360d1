/** Holds the figures of integrators against a stored baseline, and keeps their trend. */
@NullMarked
package dev.apsis.runner.internal.gate;

import org.jspecify.annotations.NullMarked;
