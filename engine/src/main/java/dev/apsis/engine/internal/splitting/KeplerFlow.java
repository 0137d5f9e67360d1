package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.internal.forces.Acceleration;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.KeplerScratch;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.List;

/**
 * Drifts each link of a Jacobi chain along its Kepler orbit, and kicks with what that leaves out: the whole static force,
 * folded into Jacobi coordinates, less the Kepler force. So any law can take part.
 */
class KeplerFlow implements Flow {

    final JacobiChain chain;
    final JacobiFrame frame;
    final Phase phase;
    final Kernels kernels;
    final double[] k;

    /** Where the forces were last evaluated. */
    final double[] q;

    final double[] a;

    private final int width;
    private final int spare;
    private final Acceleration acceleration;
    private final KeplerScratch scratch = new KeplerScratch();

    /** Takes one chain, or eight of one shape to step side by side. */
    KeplerFlow(List<JacobiChain> chains, Kernels kernels, Acceleration acceleration, Phase phase) {
        this(chains, kernels, acceleration, phase, Lanes.join(chains, JacobiChain::fixedPositions));
    }

    KeplerFlow(List<JacobiChain> chains, Kernels kernels, Acceleration acceleration, Phase phase, double[] q) {
        this.kernels = kernels;
        this.acceleration = acceleration;
        this.phase = phase;
        this.q = q;
        chain = chains.get(0);
        frame = new JacobiFrame(chains, kernels, chain.inertial);
        width = chains.size();
        spare = chain.layout.spare() * width;
        k = Lanes.join(chains, each -> each.k);
        a = new double[q.length];
    }

    @Override
    public final void drift(double time) {
        for (Layout.Range range : frame.orbiting) {
            driftRange(time, range.from() * width, range.to() * width);
        }
        kernels.update().advance(phase.q(), phase.qLow(), phase.v(), time, spare, spare + width);
    }

    void driftRange(double time, int from, int to) {
        kernels.kepler().drift(phase, k, time, from, to, scratch);
    }

    @Override
    public void kick(double time) {
        if (chain.isKeplerian()) {
            return;
        }
        frame.positions(phase.q(), q);
        acceleration.at(q, a);
        frame.fold(phase, a, time);
        for (int range = chain.chainIsKeplerian ? 1 : 0; range < frame.orbiting.length; range++) {
            kickRange(time, frame.orbiting[range].from() * width, frame.orbiting[range].to() * width);
        }
    }

    void kickRange(double time, int from, int to) {
        kernels.update().kickWithPerturbation(phase, k, a, time, from, to);
    }
}
