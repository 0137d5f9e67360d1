package dev.apsis.scenarios;

import java.util.List;

/**
 * When a run is sampled: at t = 0, at each multiple of {@code every} or each listed time, and at the end.
 *
 * @param every positive in either direction of time, or zero if only {@code times} count
 * @param times without zero, in the order in which the run passes them
 * @param states whether to write every body's state at each sample
 */
public record OutputSchedule(double every, List<Double> times, boolean states) {
    /** A multiple that misses the end by no more than this share of it is the end, as 3 * 0.1 is 0.3. */
    private static final double ROUNDING = 0x1p-50;

    /** Keeps an unmodifiable copy of the list. */
    public OutputSchedule {
        times = List.copyOf(times);
    }

    /** Returns how many samples a run of this duration has, the first and last included. */
    public long count(double duration) {
        return duration == 0 ? 1 : countBefore(Math.abs(duration) * (1 - ROUNDING)) + 2;
    }

    /** Returns the time of a sample, counted from 0. Only the last one depends on the size of the duration. */
    public double time(long sample, double duration) {
        if (sample == 0) {
            return 0;
        }
        if (sample >= count(duration) - 1) {
            return duration;
        }
        return every > 0 ? Math.copySign(sample * every, duration) : times.get((int) sample - 1);
    }

    private long countBefore(double end) {
        if (every > 0) {
            return Math.max(0, (long) Math.ceil(end / every) - 1);
        }
        int low = 0;
        int high = times.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Math.abs(times.get(middle)) < end) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
