package dev.apsis.engine.internal.stepper;

/** The motion of the bodies within the last step, as its own polynomials give it. It stays valid when that step is undone. */
public interface StepPath {

    /** Writes the motion of one body at an offset from the start of the step into the motions by id, with its variables if there is room. */
    void read(double offset, int id, double[] motions);
}
