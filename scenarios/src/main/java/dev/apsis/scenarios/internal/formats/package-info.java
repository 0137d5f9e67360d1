/** A reader for each format of body file, and {@code BodyFile}, which chooses among them. */
@NullMarked
package dev.apsis.scenarios.internal.formats;

import org.jspecify.annotations.NullMarked;
