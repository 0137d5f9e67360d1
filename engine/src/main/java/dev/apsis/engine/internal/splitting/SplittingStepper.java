package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.Acceleration;
import dev.apsis.engine.internal.forces.FewBodyTerm;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.stepper.Coordinates;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Any splitting method: a table of weights over a flow, perhaps between two correctors. */
public final class SplittingStepper extends Stepper {
    private static final int PENDING_DRIFT = 0;

    /** The step that the state was last corrected for, or zero while it is in real coordinates. */
    private static final int MAPPED = 1;

    private final Scheme scheme;
    private final Flow flow;
    private final @Nullable JacobiChain chain;
    private final double[] status = new double[2];

    private SplittingStepper(
            Integrator integrator, ForceModel forces, Coordinates coordinates, double @Nullable [] displacement) {
        super(forces, coordinates, integrator, displacement);
        scheme = Scheme.of(integrator.method());
        chain = coordinates instanceof JacobiChain jacobi ? jacobi : null;
        flow = chain == null ? straightFlow() : keplerFlow(chain);
        state.add("splitting", status);
    }

    public static SplittingStepper of(
            BodyStore bodies,
            int[] ids,
            List<Force> forces,
            Integrator integrator,
            double @Nullable [] displacement,
            Workers workers) {
        if (integrator.method().driftsOnKeplerOrbits()) {
            JacobiChain chain = new JacobiChain(bodies, ids, forces);
            return new SplittingStepper(integrator, new ForceModel(chain.layout, forces, workers), chain, displacement);
        }
        Layout layout = Layout.of(bodies, ids);
        return new SplittingStepper(
                integrator, new ForceModel(layout, forces, workers), Coordinates.cartesian(layout), displacement);
    }

    private Flow straightFlow() {

        Optional<FewBodyTerm> sole = forces.soleTerm();
        if (tangent == null && sole.isPresent() && layout.ids().length == 2 && layout.sources() > 0) {
            return new PairFlow(forces, sole.get(), phase);
        }
        Flow straight = new StraightFlow(layout, 1, forces.kernels(), forces, phase);
        return tangent == null
                ? straight
                : new FlowWithTangent(
                        straight,
                        new StraightFlow(
                                layout, 1, forces.kernels(), (dq, da) -> forces.linearise(phase.q(), dq, da), tangent));
    }

    private Flow keplerFlow(JacobiChain chain) {
        if (tangent == null && PlanetFlow.suits(chain, forces)) {
            return new PlanetFlow(List.of(chain), List.of(forces), forces, phase);
        }
        KeplerFlow kepler = new KeplerFlow(List.of(chain), forces.kernels(), forces, phase);
        return tangent == null ? kepler : new FlowWithTangent(kepler, new KeplerTangentFlow(kepler, forces, tangent));
    }

    @Override
    protected void advance(double step, long count) {
        enterMap(step);
        status[PENDING_DRIFT] = flow.advance(scheme, status[PENDING_DRIFT], step, count);
    }

    @Override
    protected void synchronise() {
        if (status[PENDING_DRIFT] != 0) {
            flow.drift(status[PENDING_DRIFT]);
            status[PENDING_DRIFT] = 0;
        }
    }

    /** A partial step is a map of its own, and so needs its own corrector. */
    @Override
    protected void stepPartially(double offset) {
        leaveMap();
        if (offset != 0) {
            advance(offset, 1);
            leaveMap();
        }
    }

    @Override
    public void read(int slot, double[] motions, int at) {
        super.read(slot, motions, at);
        for (int axis = 0; axis < 3 && chain == null && status[PENDING_DRIFT] != 0; axis++) {
            motions[at + axis] += status[PENDING_DRIFT] * motions[at + axis + 3];
        }
    }

    @Override
    public double driftOffset(int slot, int host) {
        return chain == null ? Double.NaN : chain.driftOffset(phase, slot, host);
    }

    @Override
    protected void clearCache() {
        flow.clearCache();
    }

    /** Returns whether this stepper and another can take their next steps side by side. */
    public boolean matches(SplittingStepper other) {
        return fitsALane()
                && other.fitsALane()
                && integrator.withAutomatic(other.integrator.automatic()).equals(other.integrator)
                && Arrays.equals(status, other.status)
                && layout.hasShapeOf(other.layout)
                && (chain == null || (other.chain != null && chain.hasShapeOf(other.chain)));
    }

    /** Up to eight steppers that {@link #matches match}, one in each lane. A stepper's own state is valid only once it is extracted. */
    public static final class Together {
        private final List<SplittingStepper> steppers;
        private final double step;
        private final Phase wide;
        private final Flow flow;
        private double pending;

        public Together(List<SplittingStepper> steppers, double step) {
            this.steppers = steppers;
            this.step = step;
            steppers.forEach(stepper -> stepper.enterMap(step));
            List<SplittingStepper> lanes = new ArrayList<>(steppers);
            lanes.addAll(Collections.nCopies(Lanes.COUNT - steppers.size(), steppers.get(0)));
            wide = Phase.interleave(lanes.stream().map(stepper -> stepper.phase).toList());
            flow = sideBySide(lanes, wide);
            pending = steppers.get(0).status[PENDING_DRIFT];
        }

        public void advance(long count) {
            pending = flow.advance(steppers.get(0).scheme, pending, step, count);
            for (int lane = 0; lane < steppers.size(); lane++) {
                steppers.get(lane).count(step, count);
            }
        }

        public void extract(int lane) {
            SplittingStepper stepper = steppers.get(lane);
            wide.extract(lane, stepper.phase);
            stepper.status[PENDING_DRIFT] = pending;
            stepper.clearCache();
        }
    }

    private static Flow sideBySide(List<SplittingStepper> lanes, Phase wide) {
        List<ForceModel> models = lanes.stream().map(Stepper::forces).toList();
        Acceleration forces = ForceModel.sideBySide(models);
        List<JacobiChain> chains = lanes.stream()
                .flatMap(stepper -> Stream.ofNullable(stepper.chain))
                .toList();
        if (chains.isEmpty()) {
            return new StraightFlow(models.get(0).layout(), Lanes.COUNT, Kernels.WIDEST, forces, wide);
        }
        return PlanetFlow.suits(chains.get(0), models.get(0))
                ? new PlanetFlow(chains, models, forces, wide)
                : new KeplerFlow(chains, Kernels.WIDEST, forces, wide);
    }

    private boolean fitsALane() {
        return tangent == null && forces.soleTerm().isPresent();
    }

    private void enterMap(double step) {
        if (status[MAPPED] == 0 && integrator.method() == Method.WISDOM_HOLMAN && integrator.corrector()) {
            status[MAPPED] = Math.abs(step);
            correct(true);
        }
    }

    private void leaveMap() {
        synchronise();
        if (status[MAPPED] != 0) {
            correct(false);
            status[MAPPED] = 0;
        }
    }

    /** Bodies on exact Kepler orbits are left as they are, because the corrector would only add round-off. */
    private void correct(boolean toMap) {
        if (chain == null || chain.isKeplerian()) {
            return;
        }
        Phase before = chain.chainIsKeplerian ? phase.copy() : phase;
        if (toMap) {
            Corrector.toMap(flow, status[MAPPED]);
        } else {
            Corrector.toReal(flow, status[MAPPED]);
        }
        if (chain.chainIsKeplerian) {
            phase.copySlot(before, 0);
            phase.copySlot(before, chain.layout.spare());
        }
    }
}
