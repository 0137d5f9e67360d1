package dev.apsis.engine.internal.forces;

/** A step cannot be completed. Whoever keeps the clock adds the time. */
public final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;

    /** Takes a reason that reads on from "At t = 1: ". */
    public StepFailure(String reason) {
        super(reason);
        this.reason = reason;
    }

    /** Returns the reason. */
    public String reason() {
        return reason;
    }
}
