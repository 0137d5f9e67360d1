package dev.apsis.engine.theory;

import dev.apsis.engine.body.Vector3;

/** The oscillator's motion in closed form. */
record HarmonicSolution(HarmonicEllipse ellipse) implements OrbitSolution {
    @Override
    public Outline outline() {
        return Outline.periodic(ellipse.semiMinorAxis(), ellipse.semiMajorAxis(), ellipse.period() / 2, Math.PI);
    }

    @Override
    public RelativeState stateAt(double time) {
        return ellipse.stateAt(time);
    }

    @Override
    public double timeOfPhase(RelativeState state) {
        return (phase(state) - phase(ellipse.start())) / (2 * ellipse.frequency());
    }

    /** Returns the phase of r^2, which oscillates at twice the frequency, from its minimum. */
    private double phase(RelativeState state) {
        Vector3 reach = state.velocity().times(1 / ellipse.frequency());
        return StrictMath.atan2(
                2 * state.position().dot(reach),
                reach.dot(reach) - state.position().dot(state.position()));
    }
}
