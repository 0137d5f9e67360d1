package dev.apsis.engine.internal.collocation;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.internal.forces.FieldBodies;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.stepper.EventNeeds;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.method.Integrator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Takes each test particle through a step of the bodies with mass in substeps of its own. A step can hold very many of them, and
 * be observed or undone many times, so what the particles have covered of it is kept.
 */
final class TestParticleClocks {
    /** With more bodies that have mass, a law that cannot tell them from the particle would sum all their pairs for each one. */
    private static final int MAX_SOURCES = 64;

    /** Where the particles set the step, it holds at most this many substeps of any, so that a run can be interrupted. */
    private static final double MAX_SUBSTEPS = 256;

    private static final int PARTICLES_PER_TASK = 256;

    /** Whether nothing accelerates the bodies with mass, so that they ask for no step. */
    final boolean setTheStep;

    /** By slot: the next substep to try, and on the second axis the last one taken. */
    final double[] steps;

    final List<Arc> arcs = new ArrayList<>();

    private final Layout layout;
    private final ForceModel forces;
    private final Phase phase;
    private final Workers workers;
    private final SourcePath path;
    private final TestParticleIntegrator[] integrators;
    private final Layout.Range range;

    /** The particles after the last substep before an observation, and at the end of the step. */
    private final Progress observed;

    private final Progress finished;
    final Progress state;
    private final Progress copy;

    /** The clock at the start of the step that those belong to, and its length. */
    private final double[] identity = {Double.NaN, 0, 0};

    private double observedOffset = Double.NaN;
    private boolean isFinished;
    private double evaluations;

    /** The state of the particles, by slot. The third axis of {@code steps} holds the offset within the step. */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are the mutable state, shared on purpose.
    record Progress(Phase phase, double[] kicks, double[] steps, double[] work) {
        Progress copy() {
            return new Progress(phase.copy(), kicks.clone(), steps.clone(), work.clone());
        }

        void copyMotion(int slot, Progress from, int fromSlot) {
            phase.copySlot(slot, from.phase, fromSlot);
            if (work.length > 0) {
                work[slot] = from.work[fromSlot];
            }
        }

        void copySlot(int slot, Progress from, int fromSlot) {
            copyMotion(slot, from, fromSlot);
            for (int i = slot, j = fromSlot; i < steps.length; i += steps.length / 3, j += from.steps.length / 3) {
                steps[i] = from.steps[j];
                System.arraycopy(
                        from.kicks, j * GaussTableau.STAGES, kicks, i * GaussTableau.STAGES, GaussTableau.STAGES);
            }
        }
    }

    TestParticleClocks(
            Layout layout,
            ForceModel forces,
            Progress state,
            Integrator integrator,
            EventNeeds needs,
            Workers workers) {
        this.layout = layout;
        this.forces = forces;
        this.state = state;
        phase = state.phase();
        this.workers = workers;
        range = layout.moving()[1];
        setTheStep = areSourcesInert(layout, forces.laws());
        steps = state.steps();
        observed = state.copy();
        finished = state.copy();
        copy = state.copy();
        path = new SourcePath(Layout.of(layout.bodies(), forces.layout().ids()), forces.laws(), workers);
        integrators = new TestParticleIntegrator[(range.to() - range.from() - 1) / PARTICLES_PER_TASK + 1];
        Arrays.setAll(
                integrators, task -> new TestParticleIntegrator(layout, path, forces, integrator.tolerance(), needs));
    }

    /** Returns whether the test particles of a layout can have clocks of their own, and any other body would gain by it. */
    static boolean suit(Layout layout, List<Force> laws) {
        int tests = layout.ids().length - layout.sources();
        Set<String> carriers = FieldBodies.sources(laws);
        return tests > (areSourcesInert(layout, laws) ? 1 : 0)
                && layout.sources() <= MAX_SOURCES
                && layout.bodies().variables().stream().allMatch(Body.WORK::equals)
                && IntStream.of(layout.ids())
                        .noneMatch(id -> layout.bodies().isTestParticle(id)
                                && carriers.contains(layout.bodies().name(id)));
    }

    boolean follows(int body, int other) {
        BodyStore bodies = layout.bodies();
        return layout.slotOf(body) >= range.from()
                ? other < 0 || bodies.isFull(other)
                : other >= 0 && layout.slotOf(other) >= range.from() && bodies.isFull(body);
    }

    /** Returns the step that suits the particles, where they set it. */
    double commonStep() {
        double shortest = Double.POSITIVE_INFINITY, longest = 0;
        for (int slot = range.from(); slot < range.to(); slot++) {
            double next = steps[slot] > 0 ? steps[slot] : integrators[0].firstStep(phase, slot);
            shortest = Math.min(shortest, next);
            longest = Math.max(longest, next);
        }
        return Math.min(longest, MAX_SUBSTEPS * shortest);
    }

    /** Prepares for a step from the present phase, given the clock and the largest acceleration among the bodies with mass. */
    void begin(double high, double low, double step, double acceleration) {
        if (high != identity[0] || low != identity[1] || step != identity[2] || forces.checksEachLaw()) {
            identity[0] = high;
            identity[1] = low;
            identity[2] = step;
            observedOffset = Double.NaN;
            isFinished = false;
            path.follow(phase, layout.bodies().time() + high, step);
            for (TestParticleIntegrator each : integrators) {
                each.begin(acceleration);
            }
        }
    }

    /** Brings the particles to the end of that step. */
    void finish() {
        if (!isFinished) {
            forEach((each, slot) -> each.advance(state, finished, slot, identity[2], identity[2], true));
            evaluations = 0;
            for (TestParticleIntegrator each : integrators) {
                evaluations = Math.max(evaluations, each.mostEvaluations);
            }
            isFinished = true;
        }
        arcs.clear();
        for (TestParticleIntegrator each : integrators) {
            arcs.addAll(each.arcs);
        }
        for (int slot = range.from(); slot < range.to(); slot++) {
            state.copySlot(slot, finished, slot);
            steps[2 * layout.stride() + slot] = 0;
        }
        forces.count((long) evaluations);
    }

    /** Brings their phase to an offset within it. */
    void observe(double offset) {
        Progress from = Math.abs(observedOffset) <= Math.abs(offset) ? observed : state;
        observedOffset = Double.NaN;
        forEach((each, slot) -> {
            each.advance(from, observed, slot, identity[2], offset, false);
            each.advance(observed, copy, slot, offset, offset, false);
            state.copyMotion(slot, copy, slot);
        });
        observedOffset = offset;
    }

    private void forEach(ObjIntConsumer<TestParticleIntegrator> action) {
        double start = identity[0];
        identity[0] = Double.NaN; // A failure leaves nothing that can be used again.
        workers.run(integrators.length, (task, worker) -> {
            int from = range.from() + task * PARTICLES_PER_TASK;
            for (int slot = from; slot < Math.min(range.to(), from + PARTICLES_PER_TASK); slot++) {
                action.accept(integrators[task], slot);
            }
        });
        identity[0] = start;
    }

    private static boolean areSourcesInert(Layout layout, List<Force> laws) {
        return layout.moving()[0].to() == 0
                || (layout.sources() == 1
                        && laws.stream()
                                .allMatch(force -> force.law() instanceof PairLaw
                                        || force.law() instanceof PairFamily
                                        || !FieldBodies.sources(force).isEmpty()
                                        || force.law().conserves().contains(Conserved.MOMENTUM)
                                        || !force.covers(layout.bodyIn(0))));
    }
}
