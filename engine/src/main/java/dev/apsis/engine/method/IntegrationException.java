package dev.apsis.engine.method;

/** An integration cannot go on. The message names the time, the cause and, where known, the body and the law. */
public final class IntegrationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final double time;

    /** Reports a failure in the step that starts at the given time. */
    public IntegrationException(double time, String cause) {
        super("At t = " + time + ": " + cause);
        this.time = time;
    }

    /** Returns the last time at which the state was sound. */
    public double time() {
        return time;
    }
}
