package dev.apsis.engine.internal.splitting;

import static java.lang.Math.fma;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.Coordinates;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Jacobi coordinates: each massive body is measured from the centre of mass of a central body and of all those on
 * smaller orbits. A test particle is measured from the same point as a massive body on its orbit would be. The
 * spare slot holds the centre of mass of the whole chain. A fixed centre has infinite inertia, and stays that point.
 */
final class JacobiChain implements Coordinates {
    final Layout layout;
    final int links;

    /** Whether the forces need positions in the inertial frame. If not, the centre is held at the origin. */
    final boolean inertial;

    /** Whether the chain feels nothing but the forces that its drift solves. */
    final boolean chainIsKeplerian;

    private final boolean testsAreKeplerian;

    /** By slot: the Kepler constant. */
    final double[] k;

    /** By link, and for the last the central body. */
    final double[] mass;

    final double[] share;

    /** By level: one over the mass inside. */
    final double[] inverseInner;

    /** By moving range: the level that its test particles are measured from. */
    final int[] rangeLevel;

    /** The slot of the central body, or -1. */
    private final int centre;

    private final int[] slotLevel;
    private final double[] qLevels;
    private final double[] vLevels;
    private final double[] unfolded;

    JacobiChain(BodyStore bodies, int[] ids, List<Force> forces) {
        ChainOrder order = new ChainOrder(bodies, ids, forces);
        links = order.links.length;
        inertial = order.centre < 0
                || IntStream.of(ids).anyMatch(bodies::isFixed)
                || !forces.stream().allMatch(force -> force.law().conserves().contains(Conserved.MOMENTUM));
        layout = order.layout(inertial);
        centre = order.centre < 0 ? -1 : layout.slotOf(order.centre);
        rangeLevel = order.rangeLevels();
        boolean keplerian =
                forces.stream().allMatch(force -> force.law() instanceof InverseSquare law && law.softening() == 0);
        chainIsKeplerian = keplerian && layout.sources() <= 2 && layout.sources() <= links + 1;
        testsAreKeplerian = keplerian && layout.sources() <= 1;

        k = new double[layout.stride()];
        slotLevel = new int[layout.stride()];
        mass = new double[links + 1];
        share = new double[links + 1];
        inverseInner = new double[links + 1];
        qLevels = new double[3 * (links + 1)];
        vLevels = new double[qLevels.length];
        unfolded = new double[3 * layout.stride()];
        weigh(forces);
    }

    private void weigh(List<Force> forces) {
        Body inner = centre < 0 ? Body.of("", 0).asFixed() : layout.bodyIn(centre);
        mass[links] = inner.mass();
        for (int level = 0, range = 1; level <= links; level++) {
            inverseInner[level] = inner.fixed() ? 0 : 1 / inner.mass();
            if (range < rangeLevel.length && rangeLevel[range] == level) {
                Layout.Range tests = layout.moving()[range++];
                for (int slot = tests.from(); slot < tests.to(); slot++) {
                    k[slot] = Force.keplerConstant(forces, inner, layout.bodyIn(slot));
                    slotLevel[slot] = level;
                }
            }
            if (level < links) {
                Body link = layout.bodyIn(level);
                k[level] = Force.keplerConstant(forces, inner, link);
                slotLevel[level] = level;
                mass[level] = link.mass();
                if (!inner.fixed()) {
                    inner = Body.of(inner.name(), inner.mass() + link.mass())
                            .withCharge(inner.charge() + link.charge());
                    share[level] = link.mass() / inner.mass();
                }
            }
        }
    }

    boolean centreMoves() {
        return inverseInner[0] != 0;
    }

    /** Returns whether the drift alone is the exact motion of every body. */
    boolean isKeplerian() {
        return chainIsKeplerian && (testsAreKeplerian || rangeLevel.length == 1);
    }

    boolean hasShapeOf(JacobiChain other) {
        return links == other.links
                && inertial == other.inertial
                && centreMoves() == other.centreMoves()
                && chainIsKeplerian == other.chainIsKeplerian
                && testsAreKeplerian == other.testsAreKeplerian
                && Arrays.equals(rangeLevel, other.rangeLevel);
    }

    /** Returns positions in which only the fixed bodies are in place. */
    double[] fixedPositions() {
        double[] q = Coordinates.cartesian(layout).start(layout).q();
        for (int slot : inertial ? new int[0] : layout.slots()) {
            q[slot] = q[slot + layout.stride()] = q[slot + 2 * layout.stride()] = 0;
        }
        return q;
    }

    @Override
    public int phaseSlot(int slot) {
        return slot == centre ? layout.spare() : slot;
    }

    @Override
    public void prepare(Phase phase) {
        Kernels.SCALAR.chain().unfold(phase.q(), share, links, 1, unfolded, qLevels);
        Kernels.SCALAR.chain().unfold(phase.v(), share, links, 1, unfolded, vLevels);
    }

    @Override
    public void read(Phase phase, int slot, double[] motions, int at) {
        int stride = layout.stride();
        for (int part = 0; part < 6; part++) {
            double[] values = part < 3 ? phase.q() : phase.v(), levels = part < 3 ? qLevels : vLevels;
            int axis = part % 3, row = axis * (links + 1);
            double central = values[axis * stride + layout.spare()] - levels[row + links];
            motions[at + part] =
                    slot == centre ? central : central + (values[axis * stride + slot] + levels[row + slotLevel[slot]]);
        }
    }

    @Override
    public Phase fill(Phase phase, double[] motions) {
        int stride = layout.stride();
        double[] levels = new double[links + 1];
        for (int part = 0; part < 6; part++) {
            double[] values = part < 3 ? phase.q() : phase.v();
            int first = part % 3 * stride;
            double central = centre < 0 ? 0 : motions[6 * layout.idIn(centre) + part];
            for (int range = 0; range < rangeLevel.length; range++) {
                int to = range == 0 ? links : layout.moving()[range].to();
                for (int slot = layout.moving()[range].from(); slot < to; slot++) {
                    values[first + slot] = motions[6 * layout.idIn(slot) + part] - central - levels[slotLevel[slot]];
                    if (range == 0) {
                        levels[slot + 1] = fma(share[slot], values[first + slot], levels[slot]);
                    }
                }
            }
            values[first + layout.spare()] = central + levels[links];
        }
        return phase;
    }
}
