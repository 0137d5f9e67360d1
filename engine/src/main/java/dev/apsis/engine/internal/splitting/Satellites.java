package dev.apsis.engine.internal.splitting;

import static java.lang.Math.fma;

import java.util.Arrays;

/**
 * The orbits that hang from the links of a Jacobi chain. To the chain, a link and its satellites are one body at their barycentre.
 * A satellite's slot holds its motion, with that of its own satellites, relative to its host and the satellites before it.
 *
 * <p>A slot is {@code width} entries wide. After the chain's own levels, from which test particles are measured, come two for each slot.
 */
final class Satellites {
    /** The first satellite's slot, which is the number of links in the chain. */
    final int first;

    /** The slot of each one's host. A satellite comes after its own, and after those inside its orbit. */
    private final int[] hosts;

    Satellites(int first, int[] hosts) {
        this.first = first;
        this.hosts = hosts;
    }

    int end() {
        return first + hosts.length;
    }

    int hostOf(int slot) {
        return hosts[slot - first];
    }

    int levelOfBody(int slot) {
        return first + 1 + 2 * slot;
    }

    /** Returns the level of the barycentre of a satellite and of what it orbits. */
    int levelWithHost(int slot) {
        return levelOfBody(slot) + 1;
    }

    boolean hasShapeOf(Satellites other) {
        return first == other.first && Arrays.equals(hosts, other.hosts);
    }

    /** Splits the barycentres in {@code q} into their bodies, and notes the levels. */
    void unfold(double[] jacobi, double[] share, int width, double[] q, double[] levels) {
        for (int row = 0, levelRow = 0; row < q.length; row += q.length / 3, levelRow += levels.length / 3) {
            for (int slot = end() - 1; slot >= first; slot--) {
                for (int lane = 0; lane < width; lane++) {
                    int own = row + slot * width + lane, host = row + hostOf(slot) * width + lane;
                    levels[levelRow + levelWithHost(slot) * width + lane] = q[host];
                    q[host] = fma(-share[slot * width + lane], jacobi[own], q[host]);
                    q[own] = q[host] + jacobi[own];
                }
            }
            noteBodies(q, row, 1, width, levels, levelRow);
        }
    }

    /** The inverse, in place. It notes the levels times a sign. */
    void fold(double[] a, double[] share, int width, double sign, double[] levels) {
        for (int row = 0, levelRow = 0; row < a.length; row += a.length / 3, levelRow += levels.length / 3) {
            noteBodies(a, row, sign, width, levels, levelRow);
            for (int slot = first; slot < end(); slot++) {
                for (int lane = 0; lane < width; lane++) {
                    int own = row + slot * width + lane, host = row + hostOf(slot) * width + lane;
                    a[own] -= a[host];
                    a[host] = fma(share[slot * width + lane], a[own], a[host]);
                    levels[levelRow + levelWithHost(slot) * width + lane] = sign * a[host];
                }
            }
        }
    }

    private void noteBodies(double[] values, int row, double sign, int width, double[] levels, int levelRow) {
        for (int slot = 0; slot < end(); slot++) {
            for (int lane = 0; lane < width; lane++) {
                levels[levelRow + levelOfBody(slot) * width + lane] = sign * values[row + slot * width + lane];
            }
        }
    }
}
