/** The two-body problem under any central law, solved without time stepping. Angles are in radians. */
@NullMarked
package dev.apsis.engine.theory;

import org.jspecify.annotations.NullMarked;
