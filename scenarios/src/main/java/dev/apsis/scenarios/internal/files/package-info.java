/** Readers of body files: tables, and the formats of JPL and the Minor Planet Center. */
@NullMarked
package dev.apsis.scenarios.internal.files;

import org.jspecify.annotations.NullMarked;
