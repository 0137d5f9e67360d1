package dev.apsis.engine.internal.splitting;

/** The two exactly solvable motions that a splitting method alternates. */
interface Flow {
    void drift(double time);

    void kick(double time);

    /** Takes steps of a scheme, and returns the last drift, which is left pending to merge with the next step's first. */
    default double advance(Scheme scheme, double pending, double h, long count) {
        double[] weights = scheme.weights;
        for (long n = 0; n < count; n++) {
            if (weights[0] != 0) {
                drift(pending + weights[0] * h);
            }
            kick(weights[1] * h);
            for (int i = 2; i < weights.length - 1; i += 2) {
                drift(weights[i] * h);
                kick(weights[i + 1] * h);
            }
            pending = weights[0] * h;
        }
        return pending;
    }

    /** Tells the time of the phase, as an offset from the last step, before drifts and kicks that are not those of a step. */
    default void startAt(double fromLastStep) {}

    /** Drops whatever was derived from the phase, which has been overwritten. */
    default void clearCache() {}
}
