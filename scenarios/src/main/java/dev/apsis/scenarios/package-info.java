/** From scenario text to a validated simulation. Start at {@link dev.apsis.scenarios.ScenarioSource}. */
@NullMarked
package dev.apsis.scenarios;

import org.jspecify.annotations.NullMarked;
