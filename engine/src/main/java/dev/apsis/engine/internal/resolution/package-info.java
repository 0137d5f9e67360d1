/** Watches whether a fixed step resolves the motion. */
@NullMarked
package dev.apsis.engine.internal.resolution;

import org.jspecify.annotations.NullMarked;
