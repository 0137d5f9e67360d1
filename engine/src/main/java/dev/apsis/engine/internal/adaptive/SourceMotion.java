package dev.apsis.engine.internal.adaptive;

import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Phase;
import org.jspecify.annotations.Nullable;

/** The motion within one step of the bodies that share a system's clock. Any thread may read it. */
public interface SourceMotion {

    /** Room for {@link #place}. */
    int SCRATCH = 16;

    /** Returns the bodies at the start of the step. */
    Phase start();

    /** Does what {@link #place} needs, if that has not been done for this step. Only one thread may call this. */
    default void prepare() {}

    /**
     * Writes how far the body in each of some slots has moved by an offset, and perhaps its velocity. The slots must move, and each has
     * {@code width} entries on each axis, of which one is written.
     */
    void place(
            double offset,
            double[] scratch,
            Layout.Range slots,
            double[] q,
            double @Nullable [] v,
            int width,
            int lane);

    /** Returns whether it knows {@link #work}. */
    default boolean hasWork() {
        return false;
    }

    /** Returns the work that has been done on the body in a slot by an offset. */
    default double work(double offset, int slot) {
        return Double.NaN;
    }
}
