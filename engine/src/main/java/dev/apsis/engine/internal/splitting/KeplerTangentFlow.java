package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.kepler.KeplerSolver;
import dev.apsis.engine.internal.kernel.GravityKernel;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.List;

/** The derivative of a {@link KeplerFlow}, acting on a tangent vector. The changes of coordinates are linear, so it shares them. */
final class KeplerTangentFlow extends KeplerFlow {
    private final Phase base;
    private final KeplerSolver solver = new KeplerSolver();
    private final double[] state = new double[6];
    private final double[] displacement = new double[6];

    KeplerTangentFlow(KeplerFlow flow, ForceModel forces, Phase tangent) {
        super(
                List.of(flow.chain),
                Kernels.SCALAR,
                (dq, da) -> forces.lineariseStatic(flow.q, dq, da),
                tangent,
                new double[flow.q.length]);
        base = flow.phase;
    }

    @Override
    void driftRange(double time, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            base.read(slot, state, 0);
            phase.read(slot, displacement, 0);
            solver.moveTangent(k[slot], time, state, displacement);
            phase.write(slot, displacement, 0);
        }
    }

    /** The change in k q / r^3 is k (dq - 3 (q . dq) q / r^2) / r^3. */
    @Override
    void kickRange(double time, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            base.read(slot, state, 0);
            phase.read(slot, displacement, 0);
            double squared = state[0] * state[0] + state[1] * state[1] + state[2] * state[2];
            double along = 3
                    * (state[0] * displacement[0] + state[1] * displacement[1] + state[2] * displacement[2])
                    / squared;
            double pull = GravityKernel.overCube(k[slot], squared);
            for (int axis = 0; axis < 3; axis++) {
                displacement[axis + 3] +=
                        time * (a[axis * k.length + slot] + pull * (displacement[axis] - along * state[axis]));
            }
            phase.write(slot, displacement, 0);
        }
    }
}
