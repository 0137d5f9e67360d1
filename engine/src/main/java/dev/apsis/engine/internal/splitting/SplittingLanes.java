package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.ImplicitKick;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.internal.stepper.VariableState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Up to eight steppers that {@link SplittingStepper#matches match}, one in each lane. A stepper's own state is valid only once it is extracted. */
public final class SplittingLanes {

    private final List<SplittingStepper> steppers;
    private final double step;
    private final Phase phase;
    private final VariableState variables;
    private final ForceModel forces;
    private final @Nullable ImplicitKick implicit;
    private final Flow flow;
    private double pending;

    public SplittingLanes(List<SplittingStepper> steppers, double step) {
        this.steppers = steppers;
        this.step = step;
        steppers.forEach(stepper -> stepper.enterMap(step));
        List<SplittingStepper> lanes = new ArrayList<>(steppers);
        lanes.addAll(Collections.nCopies(Lanes.COUNT - steppers.size(), steppers.get(0)));
        phase = Phase.interleave(lanes.stream().map(SplittingStepper::phase).toList());
        variables = new VariableState(
                lanes.stream().map(SplittingStepper::variables).toList());
        List<ForceModel> models = lanes.stream().map(Stepper::forces).toList();
        forces = ForceModel.sideBySide(models);
        forces.record().follow(models.get(0).record());
        List<JacobiChain> chains = lanes.stream()
                .flatMap(stepper -> Stream.ofNullable(stepper.chain))
                .toList();
        Flow plain = Flows.of(chains, models, forces, phase, null);
        implicit = forces.hasDynamicLaws()
                ? new ImplicitKick(
                        forces,
                        lanes.stream().map(Stepper::layout).toList(),
                        Flows.frame(chains, Lanes.COUNT, forces),
                        phase,
                        null,
                        variables)
                : null;
        flow = implicit == null ? plain : new DynamicFlow(plain, implicit, lanes, forces.kernels(), phase, null);
        for (int lane = 0; implicit != null && lane < steppers.size(); lane++) {
            Lanes.insert(steppers.get(lane).implicitKick().orElseThrow().contraction(), lane, implicit.contraction());
        }
        pending = steppers.get(0).status[SplittingStepper.PENDING_DRIFT];
    }

    public void advance(long count) {
        boolean records = false;
        for (int lane = 0; lane < steppers.size(); lane++) {
            records |= steppers.get(lane).forces().record().isOn();
        }
        forces.record().setOn(records);
        forces.evaluations()[0] = 0;
        pending = flow.advance(steppers.get(0).scheme, pending, step, count);
        for (int lane = 0; lane < steppers.size(); lane++) {
            steppers.get(lane).forces().count((long) forces.evaluations()[0]);
            steppers.get(lane).countInLane(step, count);
        }
    }

    public void extract(int lane) {
        SplittingStepper stepper = steppers.get(lane);
        phase.extract(lane, stepper.phase());
        variables.extract(lane, stepper.variables());
        if (stepper.forces().record().isOn()) {
            stepper.forces().record().extract(forces.record(), lane);
        }
        if (implicit != null) {
            Lanes.extract(
                    implicit.contraction(),
                    lane,
                    stepper.implicitKick().orElseThrow().contraction());
        }
        stepper.status[SplittingStepper.PENDING_DRIFT] = pending;
        stepper.returnFromLane();
    }
}
