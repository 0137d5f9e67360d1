/** Error against cost: one problem, run with many integrators and steps. */
@NullMarked
package dev.apsis.runner.internal.compare;

import org.jspecify.annotations.NullMarked;
