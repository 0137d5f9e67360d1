/** What every command shares with the outside: exit codes, signals, the log and the progress bar. */
@NullMarked
package dev.apsis.runner.internal.process;

import org.jspecify.annotations.NullMarked;
