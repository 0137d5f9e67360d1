package dev.apsis.engine.internal.splitting;

import static java.lang.Math.fma;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.Cartesian;
import dev.apsis.engine.internal.stepper.Coordinates;
import dev.apsis.engine.internal.stepper.Motions;
import java.util.Arrays;
import java.util.List;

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

    private final int centre;
    private final int[] slotLevel;
    private final double[] qLevels;
    private final double[] vLevels;
    private final double[] unfolded;

    JacobiChain(List<Body> bodies, List<Force> forces) {
        ChainOrder order = new ChainOrder(bodies, forces);
        centre = order.centre;
        links = order.links.length;
        boolean anyFixed = bodies.stream().anyMatch(Body::fixed);
        inertial = centre < 0
                || anyFixed
                || !forces.stream().allMatch(force -> force.law().conserves().contains(Conserved.MOMENTUM));
        layout = order.layout(inertial);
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
        Body inner = centre < 0 ? Body.of("", 0).asFixed() : layout.bodies().get(centre);
        mass[links] = inner.mass();
        for (int level = 0, range = 1; level <= links; level++) {
            inverseInner[level] = inner.fixed() ? 0 : 1 / inner.mass();
            if (range < rangeLevel.length && rangeLevel[range] == level) {
                Layout.Range tests = layout.moving()[range++];
                for (int slot = tests.from(); slot < tests.to(); slot++) {
                    k[slot] = Force.keplerConstant(forces, inner, bodyIn(slot));
                    slotLevel[slot] = level;
                }
            }
            if (level < links) {
                Body link = bodyIn(level);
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
        double[] motions = Motions.of(layout.bodies());
        if (!inertial) {
            Arrays.fill(motions, 0);
        }
        return new Cartesian(layout).state(motions).q();
    }

    @Override
    public Phase state(double[] motions) {
        return fold(Phase.at(Lanes.farPositions(layout.stride())), motions);
    }

    @Override
    public Phase displacement(double[] motions) {
        return fold(Phase.at(new double[3 * layout.stride()]), motions);
    }

    @Override
    public int slot(int body) {
        return body == centre ? layout.spare() : layout.slot(body);
    }

    @Override
    public void locate(Phase phase) {
        Kernels.SCALAR.chain().unfold(phase.q(), share, links, 1, unfolded, qLevels);
        Kernels.SCALAR.chain().unfold(phase.v(), share, links, 1, unfolded, vLevels);
    }

    @Override
    public void read(Phase phase, int body, double[] motions, int at) {
        int slot = layout.slot(body), stride = layout.stride();
        if (layout.bodies().get(body).fixed()) {
            Motions.write(layout.bodies().get(body), motions, at);
            return;
        }
        for (int part = 0; part < 6; part++) {
            double[] values = part < 3 ? phase.q() : phase.v(), levels = part < 3 ? qLevels : vLevels;
            int axis = part % 3, row = axis * (links + 1);
            double central = values[axis * stride + layout.spare()] - levels[row + links];
            motions[at + part] =
                    body == centre ? central : central + (values[axis * stride + slot] + levels[row + slotLevel[slot]]);
        }
    }

    private Phase fold(Phase phase, double[] motions) {
        int stride = layout.stride();
        double[] levels = new double[links + 1];
        for (int part = 0; part < 6; part++) {
            double[] values = part < 3 ? phase.q() : phase.v();
            int first = part % 3 * stride;
            double central = centre < 0 ? 0 : motions[6 * centre + part];
            for (int range = 0; range < rangeLevel.length; range++) {
                int to = range == 0 ? links : layout.moving()[range].to();
                for (int slot = layout.moving()[range].from(); slot < to; slot++) {
                    values[first + slot] =
                            motions[6 * layout.occupant(slot) + part] - central - levels[slotLevel[slot]];
                    if (range == 0) {
                        levels[slot + 1] = fma(share[slot], values[first + slot], levels[slot]);
                    }
                }
            }
            values[first + layout.spare()] = central + levels[links];
        }
        return phase;
    }

    private Body bodyIn(int slot) {
        return layout.bodies().get(layout.occupant(slot));
    }
}
