/** How a law hands the engine its formula. */
@NullMarked
package dev.apsis.engine.internal.symbolic;

import org.jspecify.annotations.NullMarked;
