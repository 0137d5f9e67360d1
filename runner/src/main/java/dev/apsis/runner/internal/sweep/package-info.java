/** Sweeps: their folders, the handing out of members, shards and the report. */
@NullMarked
package dev.apsis.runner.internal.sweep;

import org.jspecify.annotations.NullMarked;
