/** The inner loops, and the only use of the Vector API. Each vector kernel overrides a scalar one and performs the same operations in the same order, so both give the same bits. <p>An array holds all x, then all y, then all z, each axis a third of its length. A range starts at a multiple of eight, and a vector kernel may run on to the next one: arrays are padded so that this does no harm. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
