package dev.apsis.engine.internal.forces;

import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.kernel.Lanes;
import java.util.Arrays;

/** The bodies that take part in a pair law, with what each contributes and how it responds. */
final class PairMembers {
    /** The slots of the sources with a coupling. One without could share a partner's position, and give 0/0. */
    final int[] sources;

    /** The slots of the test particles that feel the law. */
    final int[] tests;

    /** By index into {@link #sources}, padded with zeros. */
    final double[] coupling;

    final double[] response;

    PairMembers(Layout layout, Force force, Coupling kind) {
        sources = layout.slotsOf(body -> !body.isTestParticle() && force.covers(body) && kind.of(body) != 0);
        tests = layout.slotsOf(body -> body.isTestParticle() && force.covers(body) && kind == Coupling.MASSES);
        coupling = new double[Lanes.stride(sources.length)];
        response = new double[coupling.length];
        for (int i = 0; i < sources.length; i++) {
            coupling[i] = kind.of(layout.bodyIn(sources[i]));
            response[i] = layout.response(sources[i], force, kind);
        }
    }

    /** Returns each source's coupling times a strength. */
    double[] weights(double strength) {
        return Arrays.stream(coupling).map(value -> strength * value).toArray();
    }

    /** Copies the given slots to the front of a compact array. */
    static void gather(double[] q, int[] slots, double[] compact) {
        int stride = q.length / 3, compactStride = compact.length / 3;
        for (int i = 0; i < slots.length; i++) {
            compact[i] = q[slots[i]];
            compact[i + compactStride] = q[slots[i] + stride];
            compact[i + 2 * compactStride] = q[slots[i] + 2 * stride];
        }
    }

    /** Adds a scaled vector to one slot. */
    static void add(double[] a, int slot, double scale, double x, double y, double z) {
        int stride = a.length / 3;
        a[slot] += scale * x;
        a[slot + stride] += scale * y;
        a[slot + 2 * stride] += scale * z;
    }

    /** Adds a compact array of sums, each times its response, to the given slots. */
    static void scatter(double[] sums, int[] slots, double[] response, double[] a) {
        int stride = sums.length / 3;
        for (int i = 0; i < slots.length; i++) {
            if (response[i] != 0) {
                add(a, slots[i], response[i], sums[i], sums[i + stride], sums[i + 2 * stride]);
            }
        }
    }
}
