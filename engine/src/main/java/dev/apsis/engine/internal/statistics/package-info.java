/** Running statistics that a snapshot can hold. */
@NullMarked
package dev.apsis.engine.internal.statistics;

import org.jspecify.annotations.NullMarked;
