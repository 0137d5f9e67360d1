/** Tables as people save them: separators, headers, units and rows. */
@NullMarked
package dev.apsis.scenarios.internal.table;

import org.jspecify.annotations.NullMarked;
