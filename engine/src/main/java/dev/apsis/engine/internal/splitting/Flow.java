package dev.apsis.engine.internal.splitting;

/** The two exactly solvable motions that a splitting method alternates. */
interface Flow {
    void drift(double time);

    void kick(double time);

    /** Takes steps of a scheme, and returns the drift then owed. */
    default double advance(Scheme scheme, double owed, double h, long count) {
        return scheme.advance(this, owed, h, count);
    }

    /** Drops whatever was derived from the phase, which has been overwritten. */
    default void forget() {}
}
