package dev.apsis.engine.internal.splitting;

/** Moves a state and its tangent vector along straight lines. */
record FlowWithTangent(Flow state, Flow tangent) implements Flow {

    @Override
    public void drift(double time) {
        tangent.drift(time);
        state.drift(time);
    }

    /** The state goes first, so that the law is checked before its derivative. */
    @Override
    public void kick(double time) {
        state.kick(time);
        tangent.kick(time);
    }

    @Override
    public void clearCache() {
        state.clearCache();
        tangent.clearCache();
    }
}
