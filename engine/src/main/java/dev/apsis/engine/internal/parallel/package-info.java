/** A small pool of threads for the work inside a step. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.parallel;

import org.jspecify.annotations.NullMarked;
