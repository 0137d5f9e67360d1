package dev.apsis.engine.internal.stepper;

import java.util.List;
import java.util.Optional;

/** What a stepper knows of the inside of its last step, where it follows some bodies in steps of their own. */
public interface Substeps {
    /** Those of a stepper that takes none. */
    Substeps NONE = new Substeps() {};

    /**
     * Returns whether the last step followed two bodies in substeps, so that its ends say little of them. They are given by id, or
     * the second as -1 for the centre of mass.
     */
    default boolean follows(int body, int other) {
        return false;
    }

    /** Returns those substeps of the last step that may hold what the {@link EventNeeds} asks for. */
    default List<Arc> arcs() {
        return List.of();
    }

    /** Returns the motion within the last step, if the stepper has it at the accuracy of the step. */
    default Optional<StepPath> path() {
        return Optional.empty();
    }

    /** Returns whether the last step is known to hold no collision and no escape. */
    default boolean wasQuiet() {
        return false;
    }

    /** Returns whether a step that is proposed past an output time is tried, because it may come out shorter. */
    default boolean triesStepsPastTimes() {
        return false;
    }
}
