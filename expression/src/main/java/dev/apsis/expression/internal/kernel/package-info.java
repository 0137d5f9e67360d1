/** What compiled formulas implement, and the one place that knows the compiler. */
@NullMarked
package dev.apsis.expression.internal.kernel;

import org.jspecify.annotations.NullMarked;
