/** Writers of CSV, JSON, JUnit XML and aligned text, with the same bytes on every JDK and in every locale. */
@NullMarked
package dev.apsis.runner.internal.format;

import org.jspecify.annotations.NullMarked;
