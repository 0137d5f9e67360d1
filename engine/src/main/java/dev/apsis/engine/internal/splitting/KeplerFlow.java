package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.internal.forces.Acceleration;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.KeplerScratch;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Drifts each link of a Jacobi chain along its Kepler orbit, and kicks with what that leaves out: the whole force,
 * folded into Jacobi coordinates, less the Kepler force. So any position-only law can take part.
 */
class KeplerFlow implements Flow {
    final JacobiChain chain;
    final Phase phase;
    final Kernels kernels;
    final double[] k;
    final double[] mass;
    final double[] share;
    final double[] inverseInner;

    /** Where the forces were last evaluated. */
    final double[] q;

    final double[] a;

    /** The slots that follow Kepler orbits: the links, then each group of test particles. */
    final Layout.Range[] orbiting;

    private final int width;
    private final int links;
    private final int outermostLevel;
    private final int spare;
    private final Acceleration acceleration;
    private final double[] ones;
    private final double[] qLevels;
    private final double[] forceLevels;
    private final KeplerScratch scratch = new KeplerScratch();

    /** Takes one chain, or eight of one shape to step side by side. */
    KeplerFlow(List<JacobiChain> chains, Kernels kernels, Acceleration acceleration, Phase phase) {
        this(chains, kernels, acceleration, phase, join(chains, JacobiChain::fixedPositions));
    }

    KeplerFlow(List<JacobiChain> chains, Kernels kernels, Acceleration acceleration, Phase phase, double[] q) {
        this.kernels = kernels;
        this.acceleration = acceleration;
        this.phase = phase;
        this.q = q;
        chain = chains.get(0);
        width = chains.size();
        links = chain.links;
        outermostLevel = chain.satellites.first * width;
        spare = chain.layout.spare() * width;
        orbiting = chain.layout.moving().clone();
        orbiting[0] = new Layout.Range(0, links);
        k = join(chains, each -> each.k);
        mass = join(chains, each -> each.mass);
        share = join(chains, each -> each.share);
        inverseInner = join(chains, each -> each.inverseInner);
        ones = new double[inverseInner.length];
        Arrays.fill(ones, 1);
        qLevels = new double[3 * ones.length];
        forceLevels = new double[qLevels.length];
        a = new double[q.length];
    }

    static <T> double[] join(List<T> members, Function<T, double[]> array) {
        return members.size() == 1 ? array.apply(members.get(0)) : Lanes.interleave(members, array);
    }

    @Override
    public final void drift(double time) {
        for (Layout.Range range : orbiting) {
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
        unfold();
        acceleration.at(q, a);
        fold(time);
        for (int range = chain.chainIsKeplerian ? 1 : 0; range < orbiting.length; range++) {
            kickRange(time, orbiting[range].from() * width, orbiting[range].to() * width);
        }
    }

    void kickRange(double time, int from, int to) {
        kernels.update().kickWithPerturbation(phase, k, a, time, from, to);
    }

    private void unfold() {
        chain.unfold(kernels, phase.q(), share, width, q, qLevels);
        shiftTestParticles(phase.q(), qLevels, ones, q);
        if (chain.inertial) {
            moveToInertialFrame();
        }
    }

    private void moveToInertialFrame() {
        int stride = phase.stride(), levelStride = ones.length;
        for (int axis = 0; axis < 3; axis++) {
            for (int lane = 0; lane < width; lane++) {
                int first = axis * stride + lane;
                double central = phase.q()[first + spare] - qLevels[axis * levelStride + outermostLevel + lane];
                for (Layout.Range range : orbiting) {
                    for (int slot = range.from(); slot < range.to(); slot++) {
                        q[first + slot * width] += central;
                    }
                }
                if (chain.centreMoves()) {
                    q[first + links * width] = central;
                }
            }
        }
    }

    private void fold(double time) {
        if (chain.nested) {
            chain.satellites.fold(a, share, width, -1, forceLevels);
        }
        if (chain.inertial && chain.centreMoves()) {
            kickCentreOfMass(time);
        }
        kernels.chain().fold(a, mass, inverseInner, chain.satellites.first, width, forceLevels);
        shiftTestParticles(a, forceLevels, inverseInner, a);
    }

    /** Adds to each group of test particles the level that it is measured from. */
    private void shiftTestParticles(double[] in, double[] levels, double[] scale, double[] out) {
        for (int range = 1; range < orbiting.length; range++) {
            int from = orbiting[range].from() * width, to = orbiting[range].to() * width;
            kernels.chain().shift(in, levels, scale, chain.rangeLevel[range], width, from, to, out);
        }
    }

    /** Where the laws do not conserve momentum, the total force moves the whole chain. */
    private void kickCentreOfMass(double time) {
        int stride = phase.stride(), levelStride = ones.length;
        for (int axis = 0; axis < 3; axis++) {
            for (int lane = 0; lane < width; lane++) {
                double total = 0;
                for (int i = lane; i < mass.length; i += width) {
                    total += mass[i] * a[axis * stride + i];
                }
                forceLevels[axis * levelStride + outermostLevel + lane] = -total;
                a[axis * stride + spare + lane] = total * inverseInner[outermostLevel + lane];
            }
        }
        kernels.update().advance(phase.v(), phase.vLow(), a, time, spare, spare + width);
    }
}
