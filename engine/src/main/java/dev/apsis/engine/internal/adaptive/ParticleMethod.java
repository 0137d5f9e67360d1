package dev.apsis.engine.internal.adaptive;

import org.jspecify.annotations.Nullable;

/** How test particles are stepped along the path of the other bodies. The state of a particle is a record of doubles. */
public interface ParticleMethod {

    // Where a record has the position, the velocity and the work, each followed by its low part
    int POSITION = 0, POSITION_LOW = 3, VELOCITY = 6, VELOCITY_LOW = 9, WORK = 12, WORK_LOW = 13;

    // Where it has the next substep to try, the last one taken, and the offset within the step
    int NEXT = 14, LAST = 15, ELAPSED = 16;

    // Where it has what its clock knows of jumps, and then the method's own memory
    int ROUGHNESS = 17, MEMORY = ROUGHNESS + AdaptiveClock.ROUGHNESS;

    /** Lanes that take particles of one kind. They are for one thread. */
    interface ParticleLanes extends AdaptiveMethod {

        /** Takes up the path of a new step. */
        void follow();

        void load(int lane, int slot, double[] record);

        void unload(int lane, double[] record);

        /** Moves the particle in the first lane, whose clock is the only one, by part of a substep that it has taken before. */
        void stepPartially(@Nullable AdaptiveClock[] clocks, double step);

        /** Returns the evaluations of the forces since a lane was loaded. */
        double evaluations(int lane);
    }

    /** Returns the array in which the method remembers as many values for each slot and axis. It may be empty. */
    double[] memory();

    /** Returns the kind of the particle in a slot, as a small number. Those of one kind can share lanes. */
    int kindOf(int slot);

    ParticleLanes newLanes(int kind);
}
