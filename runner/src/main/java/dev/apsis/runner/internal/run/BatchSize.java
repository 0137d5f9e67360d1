package dev.apsis.runner.internal.run;

import java.util.concurrent.TimeUnit;

/**
 * How many steps to take between looks at the clock. A step may last nanoseconds or seconds, so the count follows the
 * wall time. It never changes a result.
 */
public final class BatchSize {
    private static final long SHORTEST = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long LONGEST = TimeUnit.MILLISECONDS.toNanos(40);

    /** A large system must be reloaded into the cache for each batch, so it takes this many steps if they fit in a second. */
    private static final int FEWEST_STEPS = 64;

    private static final long LONGEST_FOR_LARGE_SYSTEMS = TimeUnit.SECONDS.toNanos(1);

    private long steps = 1;

    public long steps() {
        return steps;
    }

    /** Takes note of how long a batch lasted, and of whether it ended early because its target was reached. */
    public void took(long nanoseconds, boolean endedEarly) {
        if (nanoseconds > (steps > FEWEST_STEPS ? LONGEST : LONGEST_FOR_LARGE_SYSTEMS)) {
            steps = Math.max(1, steps / 2);
        } else if (nanoseconds < (steps < FEWEST_STEPS ? LONGEST_FOR_LARGE_SYSTEMS / 4 : SHORTEST) && !endedEarly) {
            steps = Math.min(Integer.MAX_VALUE, 2 * steps);
        }
    }
}
