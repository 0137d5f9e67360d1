/** The integration methods and their settings. */
@NullMarked
package dev.apsis.engine.method;

import org.jspecify.annotations.NullMarked;
