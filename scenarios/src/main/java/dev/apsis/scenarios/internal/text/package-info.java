/** Text as people save it: encodings, numbers, dates and names, and where a fault lies. */
@NullMarked
package dev.apsis.scenarios.internal.text;

import org.jspecify.annotations.NullMarked;
