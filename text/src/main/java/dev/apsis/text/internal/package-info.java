/** Numbers and tables as text. */
@NullMarked
package dev.apsis.text.internal;

import org.jspecify.annotations.NullMarked;
