/** Tests a force law against its own energy and against what it claims to conserve. */
@NullMarked
package dev.apsis.potentials.check;

import org.jspecify.annotations.NullMarked;
