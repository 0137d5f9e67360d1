package dev.apsis.engine.internal.resolution;

import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.PairPull;
import dev.apsis.engine.internal.hierarchy.OrbitTree;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The motions and {@link Shell shells} of the full bodies and the heaviest small ones, by rank, and after them those of one more body. A body's host is the
 * heavier one whose tide on it is strongest at the moment, so the hierarchy follows the motion.
 */
final class Shells {
    /** A body orbits both stars of a binary if it is this many times their greatest distance away. */
    private static final double CIRCUMBINARY = 1.5;

    /** The slots of the sources, fixed and heavy ones first, and then that of the one more. */
    final int[] slots;

    /** The number of sources, and so the rank of any other body. */
    final int count;

    /** The number of sources that can be orbited. */
    final int hosts;

    final double[] motions;
    final Shell[] shells;

    /** For the body last placed, by rank: its Kepler constant with each source. */
    final double[] k;

    // What keeps the two bodies last compared apart: the gap between their shells, how fast that can close, and their
    // speed
    double gap;
    double closing;
    double passingSpeed;

    private final Stepper stepper;
    private final PairPull pull;
    private final double[] mass;
    private final RelativeMotion motion = new RelativeMotion();

    Shells(Stepper stepper, PairPull pull, int mostHosts) {
        this.stepper = stepper;
        this.pull = pull;
        Layout layout = stepper.layout();
        BodyStore bodies = layout.bodies();
        int[] ranked = IntStream.range(0, layout.sources())
                .boxed()
                .sorted(Comparator.comparing((Integer slot) -> !bodies.isFixed(layout.idIn(slot)))
                        .thenComparing(slot -> bodies.isSmall(layout.idIn(slot)))
                        .thenComparingDouble(slot -> -bodies.mass(layout.idIn(slot)))
                        .thenComparing(layout::idIn))
                .limit(Math.max(
                        mostHosts,
                        IntStream.of(layout.ids()).filter(bodies::isFull).count()))
                .mapToInt(slot -> slot)
                .toArray();
        count = ranked.length;
        hosts = Math.min(count, mostHosts);
        slots = Arrays.copyOf(ranked, count + 1);
        mass = IntStream.of(ranked)
                .map(layout::idIn)
                .mapToDouble(id -> bodies.isFixed(id) ? Double.POSITIVE_INFINITY : bodies.mass(id))
                .toArray();
        motions = new double[6 * slots.length];
        shells = Stream.generate(Shell::new).limit(slots.length).toArray(Shell[]::new);
        k = new double[count];
    }

    /** Reads the sources, which must come before any other body. */
    void placeSources() {
        stepper.prepare();
        for (int rank = 0; rank < count; rank++) {
            place(rank, slots[rank]);
        }
    }

    void place(int rank, int slot) {
        slots[rank] = slot;
        stepper.read(slot, motions, 6 * rank);
        findConstants(rank);
        Shell shell = shells[rank];
        shell.clear();
        double strongest = 0;
        for (int source = 0; source < Math.min(rank, hosts); source++) {
            double squared = squaredDistance(rank, source),
                    tide = k[source] * Math.abs(k[source]) / (squared * squared * squared);
            if (tide > strongest && squared > 0) {
                strongest = tide;
                shell.host = source;
            }
        }
        if (shell.host >= 0) {
            findCompanion(rank, shell);
            findOrbit(rank, shell);
        }
    }

    /** Sets {@link #k} for the hosts. */
    void findConstants(int rank) {
        for (int source = 0; source < hosts; source++) {
            findConstant(rank, source);
        }
    }

    void findConstant(int rank, int source) {
        k[source] = pull.joins(slots[rank], slots[source]) ? pull.keplerConstant(slots[rank], slots[source]) : 0;
    }

    /** Returns the share of a source in the mass of itself and a body. */
    double share(int source, int rank) {
        return rank == count || mass[source] == Double.POSITIVE_INFINITY
                ? 1
                : mass[source] / (mass[source] + mass[rank]);
    }

    double squaredDistance(int one, int another) {
        double x = motions[6 * one] - motions[6 * another],
                y = motions[6 * one + 1] - motions[6 * another + 1],
                z = motions[6 * one + 2] - motions[6 * another + 2];
        return x * x + y * y + z * z;
    }

    /** Sets {@link #gap} and its two companions. A satellite counts as a widening of its host's shell. */
    void compare(int one, int another) {
        double width = 0;
        closing = passingSpeed = 0;
        while (shells[one].host != shells[another].host || shells[one].host < 0) {
            // Hosts have lower ranks, so the higher one is never an ancestor of the other.
            int lower = Math.min(one, another), higher = Math.max(one, another);
            boolean liftsLower = shells[higher].host < lower && shells[lower].host > shells[higher].host;
            Shell lifted = shells[liftsLower ? lower : higher];
            if (lifted.host < 0) {
                gap = 0;
                return;
            }
            closing += lifted.drift;
            passingSpeed += lifted.fastest;
            one = lifted.host;
            another = liftsLower ? higher : lower;
            if (one == another) {
                gap = lifted.inner - width;
                return;
            }
            width += lifted.outer;
        }
        Shell first = shells[one], second = shells[another];
        gap = Math.max(first.inner - second.outer, second.inner - first.outer) - width;
        closing += first.drift + second.drift;
        passingSpeed += first.passingSpeed(second);
    }

    private void findCompanion(int rank, Shell shell) {
        int nearest = shell.host;
        for (int source = 1; source < Math.min(rank, hosts); source++) {
            Shell pair = shells[source];
            if (pair.host >= 0
                    && (pair.host == nearest || source == nearest)
                    && mass[source] > OrbitTree.HEAVY * mass[pair.host]
                    && squaredDistance(rank, pair.host) > CIRCUMBINARY * CIRCUMBINARY * pair.outer * pair.outer
                    && (shell.companion < 0 || pair.outer > shells[shell.companion].outer)) {
                shell.host = pair.host;
                shell.companion = source;
            }
        }
    }

    private void findOrbit(int rank, Shell shell) {
        motion.set(motions, rank, shell.host);
        if (shell.companion < 0) {
            shell.set(motion, k[shell.host], 0, 0);
            return;
        }
        Shell pair = shells[shell.companion];
        double share = share(shell.companion, shell.host);
        motion.add(-share, motions, shell.companion, shell.host);
        shell.set(motion, k[shell.host] + k[shell.companion] * share(shell.companion, rank), share * pair.outer, 0);
    }
}
