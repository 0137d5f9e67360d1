/** The shell of every self-contained HTML page: styles, charts and safely embedded data. */
@NullMarked
package dev.apsis.runner.internal.page;

import org.jspecify.annotations.NullMarked;
