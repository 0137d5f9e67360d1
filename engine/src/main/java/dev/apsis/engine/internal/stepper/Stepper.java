package dev.apsis.engine.internal.stepper;

import static java.lang.Math.fma;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.method.Integrator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An integrator at work on some bodies of a store, and perhaps on a tangent vector that never affects them. It starts
 * at the store's time. With a fixed step its clock is a count times that step, never a running sum.
 */
public abstract class Stepper {
    private static final int STEPS = 0, INDEX = 1;

    protected final ForceModel forces;
    protected final Layout layout;
    protected final Integrator integrator;
    protected final Phase phase;
    protected final @Nullable Phase tangent;
    protected final VariableState variables;
    protected final StepperState state;
    protected final double startTime;

    private final Coordinates coordinates;
    private @Nullable TangentGrowth growth;

    /** The steps taken, and their sum with signs. Doubles count exactly to 2^53. */
    private final double[] counts = new double[2];

    private double[] marked = {};
    private double[] beforeReading = {};

    /** The count of steps that the coordinates are prepared for, or NaN. Preparing sums over all bodies. */
    private double preparedAt = Double.NaN;

    /** Takes a tangent vector as motions by id, or none. */
    protected Stepper(
            ForceModel forces, Coordinates coordinates, Integrator integrator, double @Nullable [] displacement) {
        this(forces.layout(), forces, coordinates, integrator, displacement);
    }

    /** Takes a layout that may have more test particles than that of the forces. */
    protected Stepper(
            Layout layout,
            ForceModel forces,
            Coordinates coordinates,
            Integrator integrator,
            double @Nullable [] displacement) {
        this.forces = forces;
        this.coordinates = coordinates;
        this.integrator = integrator;
        this.layout = layout;
        startTime = layout.bodies().time();
        phase = coordinates.start(layout);
        tangent = displacement == null ? null : coordinates.fill(Phase.at(new double[phase.q().length]), displacement);

        variables = new VariableState(layout, forces.laws());
        state = new StepperState(
                layout, IntStream.of(layout.slots()).map(coordinates::phaseSlot).toArray());
        variables.addTo(state);
        state.add("counts", counts);
        state.add("evaluations", forces.evaluations());
        state.addPerBody("phase", 1, phase.q(), phase.v(), phase.qLow(), phase.vLow());
        if (tangent != null) {
            state.addPerBody("tangent", 1, tangent.q(), tangent.v(), tangent.qLow(), tangent.vLow());
        }
    }

    /** Starts to measure the tangent vector if there is one: as a whole, or that of each test particle. Call it before the first step. */
    public final Stepper measuringGrowth(boolean each) {
        if (tangent != null) {
            growth = new TangentGrowth(tangent, layout, each);
            if (each) {
                state.addPerSlot("growth of each", 1, growth.sums);
            } else {
                state.add("tangent growth", growth.sums);
            }
        }
        return this;
    }

    /** Moves the phase by whole steps. How they are divided among calls changes no bit. */
    protected abstract void advance(double step, long count);

    /** Brings the phase to the time of the last step, without a corrector. */
    protected void synchronise() {}

    /** Brings the phase to a time less than a step from the last, at full accuracy. */
    protected void stepPartially(double offset) {
        if (offset != 0) {
            advance(offset, 1);
        }
    }

    /** Drops whatever was derived from the state, which has been overwritten. */
    protected void clearCache() {}

    /**
     * Returns whether the last step followed two bodies in substeps, so that its ends say little of them. They are given by id, or
     * the second as -1 for the centre of mass.
     */
    public boolean follows(int body, int other) {
        return false;
    }

    /** Returns those substeps of the last step that may hold what the {@link EventNeeds} asks for. */
    public List<Arc> arcs() {
        return List.of();
    }

    /** Returns whether the last step is known to hold no collision and no escape. */
    public boolean wasQuiet() {
        return false;
    }

    /**
     * Returns how far from the body in one slot the centre of the Kepler drift of that in another is, once {@link #prepare prepared}.
     * It is NaN if the drift is not around that body or a barycentre that it leads.
     */
    public double driftOffset(int slot, int host) {
        return Double.NaN;
    }

    /** Returns the time of the last step. */
    public double time() {
        return fma(counts[INDEX], integrator.step(), startTime);
    }

    /** Returns the time after some more steps, given with their sign. How steps are divided among calls changes no bit of it. */
    public final double timeAfter(double step, long count) {
        return fma(counts[INDEX] + Math.copySign((double) count, step), integrator.step(), startTime);
    }

    /** Returns the signed time from the last step to another time, and zero if they differ only by rounding. */
    public double offsetTo(double time) {
        return offset(counts[INDEX], time);
    }

    /** Takes at most so many steps, none past the time, and returns whether no whole step remains. */
    public boolean stepToward(double time, long maxSteps) {
        long wanted = stepsTo(time), count = Math.min(Math.abs(wanted), maxSteps);
        double step = Math.copySign(integrator.step(), (double) wanted);
        for (long left = count, batch = growth == null ? count : 1; left > 0; left -= batch) {
            advance(step, batch);
            count(step, batch);
        }
        return Math.abs(wanted) <= maxSteps;
    }

    public final long steps() {
        return (long) counts[STEPS];
    }

    /** Remembers the state for {@link #undo}. */
    public final void mark() {
        marked = state.copyTo(marked);
    }

    public final void undo() {
        state.copyFrom(marked);
        preparedAt = Double.NaN;
        clearCache();
    }

    /**
     * Writes the motions a little after the last step, and perhaps the tangent vector, without changing the state.
     * This overwrites the mark.
     */
    public final void observe(double offset, boolean withSources, double[] motions, double @Nullable [] displacement) {
        mark();
        try {
            stepPartially(offset);
            requireFinite();
            readAll(withSources, motions);
            if (tangent != null && displacement != null) {
                coordinates.prepare(tangent);
                for (int slot : layout.slots()) {
                    if (!layout.bodies().isFixed(layout.idIn(slot))) {
                        coordinates.read(tangent, slot, displacement, 6 * layout.idIn(slot));
                    }
                }
            }
        } finally {
            undo();
        }
    }

    /** Writes the motions at the last step without a corrector, which is cheap. It keeps the state and the mark. */
    public final void readUncorrected(boolean withSources, double[] motions) {
        beforeReading = state.copyTo(beforeReading);
        synchronise();
        readAll(withSources, motions);
        state.copyFrom(beforeReading);
        clearCache();
    }

    /** Prepares for {@link #read}. */
    public final void prepare() {
        if (preparedAt != counts[STEPS]) {
            coordinates.prepare(phase);
            preparedAt = counts[STEPS];
        }
    }

    /** Writes the motion of the body in a slot. Between steps it may lag by half a step. */
    public void read(int slot, double[] motions, int at) {
        if (layout.bodies().isFixed(layout.idIn(slot))) {
            System.arraycopy(layout.bodies().motions(), 6 * layout.idIn(slot), motions, at, 6);
        } else {
            coordinates.read(phase, slot, motions, at);
        }
    }

    /** Throws a {@link StepFailure} that names the first body that is not finite. */
    public final void requireFinite() {
        double[] q = phase.q(), v = phase.v();
        int y = phase.stride(), z = 2 * y;
        for (int slot : layout.slots()) {
            int i = coordinates.phaseSlot(slot);
            if (!Double.isFinite(q[i] + q[i + y] + q[i + z] + v[i] + v[i + y] + v[i + z])) {
                throw new StepFailure("the position or velocity of '" + nameIn(slot) + "' is no longer finite");
            }
        }
        variables.requireFinite();
    }

    /** Goes on from a stepper that had the same start, and more test particles. */
    public final void inherit(Stepper larger) {
        state.inherit(larger.state);
        preparedAt = Double.NaN;
        if (growth != null) {
            growth.rebase();
        }
    }

    /** Returns the slot of the per-body state that belongs to a slot of the layout. */
    public final int phaseSlot(int slot) {
        return coordinates.phaseSlot(slot);
    }

    /** Returns the speed of the body in a slot, in the stepper's own coordinates. */
    public final double speedIn(int slot) {
        double[] v = phase.v();
        int x = phaseSlot(slot), y = x + phase.stride(), z = y + phase.stride();
        return Math.sqrt(v[x] * v[x] + v[y] * v[y] + v[z] * v[z]);
    }

    /** Returns the mass of the body in a slot, to within a step. */
    public final double massIn(int slot) {
        return variables.massIn(slot);
    }

    public final boolean massesEvolve() {
        return variables.massesEvolve();
    }

    /** Returns whether a mass has evolved so far from the stored one that new steppers should start from it. */
    public final boolean hasOutdatedMasses() {
        return variables.hasOutdatedMasses();
    }

    /** Returns the largest share by which a mass has evolved from the stored one. The kicks make up that share of its pull. */
    public final double massChange() {
        return variables.massChange();
    }

    /** Returns the solver of the kicks under dynamic laws, if this method has one. */
    public Optional<ImplicitKick> implicitKick() {
        return Optional.empty();
    }

    public final Integrator integrator() {
        return integrator;
    }

    public final Layout layout() {
        return layout;
    }

    public final StepperState state() {
        return state;
    }

    public final ForceModel forces() {
        return forces;
    }

    public final Optional<TangentGrowth> growth() {
        return Optional.ofNullable(growth);
    }

    /** Returns the signed number of whole steps from here that do not pass a time. */
    public final long stepsTo(double time) {
        double nearest = Math.rint(Math.max(-0x1p61, Math.min(0x1p61, (time - startTime) / integrator.step())));
        long count = (long) nearest - (long) counts[INDEX];
        return offset(nearest, time) * (double) count < 0 ? count - Long.signum(count) : count;
    }

    /** Counts steps that were taken: one at a time, if there is a tangent vector. */
    protected final void count(double step, long count) {
        countInLane(step, count);
        if (growth != null && growth.record(step)) {
            clearCache();
        }
    }

    /** Counts steps whose growth has been accounted for elsewhere. */
    public final void countInLane(double step, long count) {
        counts[STEPS] += (double) count;
        counts[INDEX] += Math.copySign((double) count, step);
    }

    protected final String nameIn(int slot) {
        return layout.bodies().name(layout.idIn(slot));
    }

    private void readAll(boolean withSources, double[] motions) {
        coordinates.prepare(phase);
        preparedAt = Double.NaN;
        for (int slot : layout.slots()) {
            if (withSources || slot >= layout.sources()) {
                read(slot, motions, 6 * layout.idIn(slot));
                variables.read(slot, motions);
            }
        }
    }

    /** Ten steps of 0.1 reach 1, although in doubles they miss it by a rounding. */
    private double offset(double index, double time) {
        double offset = fma(-index, integrator.step(), time - startTime);
        return Math.abs(offset) <= 4 * Math.ulp(time) ? 0 : offset;
    }
}
