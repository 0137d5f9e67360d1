/** The entry point of the command line. Everything below it is internal. */
@NullMarked
package dev.apsis.runner;

import org.jspecify.annotations.NullMarked;
