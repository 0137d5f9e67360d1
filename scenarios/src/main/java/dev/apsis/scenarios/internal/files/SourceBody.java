package dev.apsis.scenarios.internal.files;

import dev.apsis.engine.body.Body;

/**
 * A body as its source gives it, already in the scenario's units and axes.
 *
 * @param body with its motion relative to the centre, until it is brought to t = 0
 * @param epoch the Julian date of that motion, or NaN if it holds at t = 0 whenever that is
 * @param centre the name of a body, or empty for the origin
 * @param line where the source gives it
 */
public record SourceBody(Body body, double epoch, String centre, int line) {
    public static SourceBody undated(Body body, int line) {
        return new SourceBody(body, Double.NaN, "", line);
    }

    public boolean isDated() {
        return !Double.isNaN(epoch);
    }

    public SourceBody with(Body changed) {
        return new SourceBody(changed, epoch, centre, line);
    }
}
