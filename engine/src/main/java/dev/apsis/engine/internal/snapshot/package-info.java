/** How values are laid out in snapshots, which are a stored format. Not part of the API. */
@NullMarked
package dev.apsis.engine.internal.snapshot;

import org.jspecify.annotations.NullMarked;
