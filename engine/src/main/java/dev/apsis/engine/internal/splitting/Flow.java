package dev.apsis.engine.internal.splitting;

/** The two exactly solvable motions that a splitting method alternates. */
interface Flow {
    void drift(double time);

    void kick(double time);

    /** Takes steps of a scheme, and returns the drift then pending. */
    default double advance(Scheme scheme, double pending, double h, long count) {
        return scheme.advance(this, pending, h, count);
    }

    /** Drops whatever was derived from the phase, which has been overwritten. */
    default void clearCache() {}
}
