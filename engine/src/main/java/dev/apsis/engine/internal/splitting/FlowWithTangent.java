package dev.apsis.engine.internal.splitting;

/** Moves a state and its tangent vector together. */
record FlowWithTangent(Flow state, Flow tangent) implements Flow {
    /** The tangent goes first, because a Kepler drift is linearised about its start. */
    @Override
    public void drift(double time) {
        tangent.drift(time);
        state.drift(time);
    }

    /** The state goes first, because it finds the positions that the force is linearised about. */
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
