/** What every source of bodies shares: the request, the change of units and axes, and the bodies found. */
@NullMarked
package dev.apsis.scenarios.internal.sources;

import org.jspecify.annotations.NullMarked;
