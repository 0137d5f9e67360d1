/** Collocation at eight Gauss points, with a fixed or an adaptive step. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.collocation;

import org.jspecify.annotations.NullMarked;
