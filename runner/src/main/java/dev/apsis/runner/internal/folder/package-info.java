/** The run folder: its files, and a run that records itself there so that it can be resumed. */
@NullMarked
package dev.apsis.runner.internal.folder;

import org.jspecify.annotations.NullMarked;
