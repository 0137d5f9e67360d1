package dev.apsis.engine.internal.adaptive;

import org.jspecify.annotations.Nullable;

/** A method that steps whatever is in its lanes, each by a length of its own. A lane without a clock is empty. */
public interface AdaptiveMethod {

    int lanes();

    /** Writes the length of the step that each lane may try. */
    void propose(@Nullable AdaptiveClock[] clocks, double[] lengths);

    /** Takes signed steps of at most those lengths, and chooses the next. It sets a step to zero if it has refused it. */
    void take(@Nullable AdaptiveClock[] clocks, double[] steps);
}
