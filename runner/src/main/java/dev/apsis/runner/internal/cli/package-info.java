/** The commands: their options, and what they print. */
@NullMarked
package dev.apsis.runner.internal.cli;

import org.jspecify.annotations.NullMarked;
