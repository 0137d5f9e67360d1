package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.internal.kernel.Phase;

/** How a stepper's arrays hold the bodies. A motion is six values: x, y, z, vx, vy, vz, in the inertial frame. */
public interface Coordinates {
    /** Returns the phase of the bodies' own motions. */
    Phase state(double[] motions);

    /** Returns the phase of a displacement from them, which is zero wherever there is no free body. */
    Phase displacement(double[] motions);

    /** Returns the slot that holds a body's share of a phase. */
    int slot(int body);

    /** Prepares for reading a phase. */
    void locate(Phase phase);

    /** Writes the motion of one body of the phase last located. */
    void read(Phase phase, int body, double[] motions, int at);
}
