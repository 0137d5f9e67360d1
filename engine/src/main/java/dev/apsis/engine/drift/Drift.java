package dev.apsis.engine.drift;

/**
 * The drift of one quantity over the samples so far.
 *
 * @param max the largest absolute value, or NaN if any sample was NaN
 * @param last the value at the last sample that had one
 * @param conserved whether the physics conserves the quantity, and so whether its drift is numerical error
 */
public record Drift(double max, double last, boolean conserved) {
    /** Returns whether the drift is above a bound. A NaN exceeds every bound. */
    public boolean exceeds(double bound) {
        return !(max <= bound);
    }
}
