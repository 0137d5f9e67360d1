package dev.apsis.engine.internal.stepper;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An integrator at work on one list of bodies, and perhaps on one tangent vector that never affects them. */
public abstract class Stepper {
    protected final ForceModel forces;
    protected final Coordinates coordinates;
    protected final Phase phase;
    protected final @Nullable Phase tangent;
    protected final StepperState memory;

    /** Starts from the bodies of the force model, with a tangent vector given as motions, or none. */
    protected Stepper(ForceModel forces, Coordinates coordinates, double @Nullable [] displacement) {
        this.forces = forces;
        this.coordinates = coordinates;
        List<Body> bodies = forces.layout().bodies();
        phase = coordinates.state(Motions.of(bodies));
        tangent = displacement == null ? null : coordinates.displacement(displacement);
        memory = new StepperState(bodies.size());
        memory.add(forces.evaluations());
        memory.add(phase, coordinates::slot);
        if (tangent != null) {
            memory.add(tangent, coordinates::slot);
        }
    }

    /** Takes whole steps. How they are divided among calls changes no bit. */
    public abstract void advance(double step, long count);

    /** Brings the state to the time of the last step, cheaply but not to full accuracy. Restore the memory afterwards. */
    public void synchronise() {}

    /** Brings the state to a time less than a step from the last, at full accuracy. Restore the memory afterwards. */
    public void finish(double offset) {
        if (offset != 0) {
            advance(offset, 1);
        }
    }

    /** Prepares for {@link #read}. */
    public final void locate() {
        coordinates.locate(phase);
    }

    /** Writes a body's motion, which is only approximate unless the step was finished. */
    public void read(int body, double[] motions, int at) {
        coordinates.read(phase, body, motions, at);
    }

    /** Returns the tangent vector as motions, or null. */
    public final double @Nullable [] displacement() {
        if (tangent == null) {
            return null;
        }
        double[] motions = new double[6 * forces.layout().bodies().size()];
        coordinates.locate(tangent);
        for (int body = 0; 6 * body < motions.length; body++) {
            if (!forces.layout().bodies().get(body).fixed()) {
                coordinates.read(tangent, body, motions, 6 * body);
            }
        }
        return motions;
    }

    /** Throws a {@link StepFailure} that names the first body that is not finite. */
    public final void requireFinite() {
        List<Body> bodies = forces.layout().bodies();
        double[] q = phase.q(), v = phase.v();
        int y = phase.stride(), z = 2 * y;
        for (int body = 0; body < bodies.size(); body++) {
            int i = coordinates.slot(body);
            if (!Double.isFinite(q[i] + q[i + y] + q[i + z] + v[i] + v[i + y] + v[i + z])) {
                throw Motions.notFinite(bodies.get(body));
            }
        }
    }

    /** Puts back a copy of the memory. */
    public final void restore(double[] copy) {
        memory.copyFrom(copy);
        clearCache();
    }

    /** Drops whatever was derived from the memory, which has been overwritten. */
    public void clearCache() {}

    /** Returns the state. */
    public final StepperState memory() {
        return memory;
    }

    /** Returns the forces. */
    public final ForceModel forces() {
        return forces;
    }

    /** Returns the tangent vector in this stepper's own coordinates, or null. */
    public final @Nullable Phase tangent() {
        return tangent;
    }
}
