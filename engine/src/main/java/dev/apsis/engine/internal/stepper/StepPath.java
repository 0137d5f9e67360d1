package dev.apsis.engine.internal.stepper;

/** The motion of the bodies within the last step, as its own polynomials give it. It stays valid when that step is undone. */
public interface StepPath {

    /** Writes the motions of some bodies at an offset from the start of the step into those by id, with their variables if there is room. Returns that array. */
    double[] read(double offset, int[] ids, double[] motions);
}
