/** The answers of two-body theory as text, JSON, tables and drawings. */
@NullMarked
package dev.apsis.runner.internal.twobody;

import org.jspecify.annotations.NullMarked;
