package dev.apsis.engine.internal.forces;

import dev.apsis.engine.force.Force;

/** A step cannot be completed. The message reads on from "At t = 1: ", which the trajectory adds. */
public final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StepFailure(String reason) {
        super(reason);
    }

    /** Reports a step that shrinks without end. */
    public static StepFailure singularity(String body) {
        return new StepFailure(
                "the step has shrunk to nothing: '" + body + "' has met a singularity of the force, such as a"
                        + " collision of point bodies. Give the bodies radii and a rule for collisions, or soften the force");
    }

    /** Reports what a law threw. A plugin can throw checked exceptions too. */
    StepFailure(Force force, Throwable thrown) {
        super("the law '" + force.name() + "' threw " + thrown, thrown);
    }
}
