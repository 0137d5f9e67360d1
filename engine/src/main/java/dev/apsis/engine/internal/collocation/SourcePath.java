package dev.apsis.engine.internal.collocation;

import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StageForces;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.stepper.VariableState;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The motion of the bodies with mass within a step, for test particles to follow. The polynomial of the step itself is good to only
 * some twelve digits between its ends, so a copy of the bodies takes the step in two halves.
 */
final class SourcePath {
    private static final double[] NO_GUESS = new double[GaussTableau.MU.length];

    /** The bodies at the start of the step. */
    final Phase start;

    final Layout layout;
    private final Phase phase;
    private final Stages stages;

    // By half: the change of each coordinate within it, how far that has moved before it, and the velocity then
    private final DenseOutput[] halves = new DenseOutput[2];
    private final double[][] moved;
    private final double[][] velocities;

    private double half;

    /** The time at the start of the step. */
    double time;

    SourcePath(Layout layout, List<Force> laws, Workers workers) {
        this.layout = layout;
        start = Phase.at(Lanes.farPositions(layout.stride()));
        phase = start.copy();
        StageForces forces = new StageForces(new ForceModel(layout, laws, workers));
        stages = new Stages(
                layout,
                phase,
                new VariableStages(layout, new VariableState(layout, laws), forces.variables()),
                (qOffset, vOffset, a) -> forces.accelerate(phase, qOffset, vOffset, a));
        Arrays.setAll(halves, i -> new DenseOutput(phase.q().length));
        moved = new double[2][phase.q().length];
        velocities = new double[2][phase.q().length];
    }

    /** Follows the first slots of a phase through a step that has converged as a whole. */
    void follow(Phase from, double startTime, double step) {
        time = startTime;
        half = step / 2;
        for (int slot = 0; slot < layout.sources(); slot++) {
            start.copySlot(slot, from, slot);
            phase.copySlot(start, slot);
        }
        for (int i = 0; i < 2; i++) {
            if (!stages.solve(time + i * half, half, NO_GUESS)) {
                throw StepFailure.singularity(
                        layout.bodyIn(stages.leastSettled()).name());
            }
            for (int slot = 0; slot < layout.moving()[0].to(); slot++) {
                for (int c = slot; c < phase.q().length; c += layout.stride()) {
                    moved[i][c] = phase.q()[c] - start.q()[c] + phase.qLow()[c];
                    velocities[i][c] = phase.v()[c];
                    halves[i].set(c, phase.v()[c], stages.kicks, c * GaussTableau.STAGES, half);
                }
            }
            stages.apply();
        }
    }

    /**
     * Writes how far each body has moved by an offset, and perhaps its velocity, as one of {@code width} values of each slot and axis.
     *
     * @param polynomials room for {@link DenseOutput#TERMS} values
     */
    void place(double offset, double[] polynomials, double[] q, double @Nullable [] v, int width, int lane) {
        int i = Math.abs(offset) < Math.abs(half) ? 0 : 1;
        DenseOutput.polynomials(offset / half - i, polynomials);
        for (int slot = 0; slot < layout.moving()[0].to(); slot++) {
            for (int c = slot, at = slot * width + lane; at < q.length; c += layout.stride(), at += q.length / 3) {
                q[at] = moved[i][c] + halves[i].position(c, polynomials);
                if (v != null) {
                    v[at] = velocities[i][c] + halves[i].velocity(c, polynomials);
                }
            }
        }
    }
}
