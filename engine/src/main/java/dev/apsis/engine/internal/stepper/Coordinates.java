package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;

/** How a stepper's arrays hold the bodies. Motions are in the inertial frame, and indexed by id. */
public interface Coordinates {
    /** Writes motions, or displacements of them, into a phase, and returns it. */
    Phase fill(Phase phase, double[] motions);

    /** Returns the slot of a phase that belongs to the body in a slot of the layout. */
    default int phaseSlot(int slot) {
        return slot;
    }

    /** Prepares for reading a phase. */
    default void prepare(Phase phase) {}

    /** Writes the motion of the body in a slot of the layout, from the phase last prepared. */
    default void read(Phase phase, int slot, double[] motions, int at) {
        phase.read(slot, motions, at);
    }

    /** Returns the coordinates in which each slot holds its body's own position and velocity. */
    static Coordinates cartesian(Layout layout) {
        return (phase, motions) -> {
            for (int slot : layout.slots()) {
                phase.write(slot, motions, 6 * layout.idIn(slot));
            }
            return phase;
        };
    }

    /** Returns the phase of the bodies as they are stored. */
    default Phase start(Layout layout) {
        return fill(
                Phase.at(Lanes.farPositions(layout.stride())), layout.bodies().motions());
    }
}
