package dev.apsis.engine.internal.hybrid;

import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.ProximityKernel;
import dev.apsis.engine.method.Integrator;
import java.util.stream.IntStream;

/**
 * Decides which pairs are close during a step. It looks only at each body's chord, from its place before the drift to that
 * after it, so a step and its reverse get the same answer (Hernandez and Dehnen 2023).
 *
 * <p>Two bodies are close if their relative chord, continued for half a step at each end, comes within the reach of either. A
 * body is close to the star if the step is long beside the time in which it turns about the star.
 */
final class CloseSearch {
    /** A body is close to the star within this many of its chords, which on a circle means under 16 steps a turn. */
    private static final double CHORDS_FROM_STAR = 2.5;

    /** With collisions, the reach is at least this many radii, so that bodies which can touch are always close. */
    private static final double RADII = 3;

    /** Among more full bodies than this, sorting them by distance from the star saves more than it costs. */
    private static final int FEW_PLANETS = 32;

    private final Heliocentric frame;
    private final ProximityKernel kernel = Kernels.WIDEST.proximity();
    private final int stride;
    private final double[] paths;

    /** By slot: the reach that the radius gives, and for full bodies that which the mass gives, over the distance from the star. */
    private final double[] leastReach;

    private final double[] hillReach;

    // The full bodies in the order of the least distance from the star that they can reach, and by slot that and the
    // greatest
    private final int[] order;
    private final double[] nearest;
    private final double[] farthest;

    CloseSearch(Heliocentric frame, double[] k, Integrator integrator, boolean collides) {
        this.frame = frame;
        stride = frame.layout.stride();
        paths = new double[ProximityKernel.ROWS * stride];
        leastReach = new double[stride];
        double strongest = 0, heaviestSmall = 0;
        for (int slot : frame.layout.slots()) {
            leastReach[slot] = collides ? RADII * frame.layout.bodies().radius(frame.layout.idIn(slot)) : 0;
            paths[6 * stride + slot] = leastReach[slot];
            strongest = Math.max(strongest, Math.abs(k[slot]));
            heaviestSmall = slot >= frame.planets && slot < frame.star
                    ? Math.max(heaviestSmall, frame.mass[slot])
                    : heaviestSmall;
        }
        // The same bound on the step by distance alone, because a chord says nothing of a step that spans a whole turn
        double scaledStep = CHORDS_FROM_STAR * integrator.step();
        paths[6 * stride + frame.star] =
                Math.max(leastReach[frame.star], StrictMath.cbrt(strongest * scaledStep * scaledStep));
        hillReach = new double[frame.planets];
        for (int slot = 0; slot < frame.planets; slot++) {
            double share = Math.min(1, Math.max(heaviestSmall, frame.mass[slot]) / frame.mass[frame.star]);
            hillReach[slot] = integrator.hillRadii() * StrictMath.cbrt(share / 3);
        }
        order = IntStream.range(0, frame.planets).toArray();
        nearest = new double[frame.planets];
        farthest = new double[frame.planets];
    }

    /** Takes the chords of a range of slots. */
    void setChords(double[] start, double[] end, int from, int to) {
        kernel.extend(start, end, from, to, paths);
        for (int slot = from; slot < Math.min(to, frame.planets); slot++) {
            paths[6 * stride + slot] = Math.max(leastReach[slot], hillReach[slot] * Math.sqrt(dot(slot, 0, 0)));
        }
    }

    /** Adds the close pairs among the full bodies that orbit the star. */
    void addPlanetPairs(ClosePairs pairs) {
        if (frame.planets <= FEW_PLANETS) {
            for (int body = 1; body < frame.planets; body++) {
                for (int partner = 0; partner < body; partner++) {
                    addIfClose(body, partner, pairs);
                }
            }
            return;
        }
        sortByDistance();
        for (int i = 0; i < order.length; i++) {
            for (int j = i + 1; j < order.length && nearest[order[j]] <= farthest[order[i]]; j++) {
                addIfClose(order[i], order[j], pairs);
            }
        }
    }

    /** Adds the close pairs of any of those bodies with a range of other slots. */
    void addPairsWithPlanets(int from, int to, ClosePairs pairs) {
        for (int planet = 0; planet < frame.planets && from < to; planet++) {
            addPairs(planet, from, to, pairs);
        }
    }

    /** Adds the close pairs of one slot with a range of others. */
    void addPairs(int slot, int from, int to, ClosePairs pairs) {
        for (int other = kernel.firstNear(paths, slot, 1, from, to);
                other < to;
                other = kernel.firstNear(paths, slot, 1, other + 1, to)) {
            if (other != slot) {
                addIfClose(slot, other, pairs);
            }
        }
    }

    /** Returns the first slot of a range that is close to the star, or the end of the range. */
    int firstNearStar(int from, int to) {
        double squared = CHORDS_FROM_STAR * CHORDS_FROM_STAR;
        for (int slot = from; ; slot++) {
            slot = to - slot > Lanes.COUNT ? kernel.firstNear(paths, frame.star, 0.51 * squared, slot, to) : slot;
            if (slot >= to) {
                return to;
            }
            double reach = Math.max(leastReach[slot], paths[6 * stride + frame.star]);
            if (dot(slot, 0, 0) < Math.max(reach * reach, squared * dot(slot, 3, 3))) {
                return slot;
            }
        }
    }

    double reach(int one, int another) {
        return Math.max(paths[6 * stride + one], paths[6 * stride + another]);
    }

    /** Returns the square of a pair's least distance over its reach, which is below 1 if it is close. */
    double remoteness(int one, int another) {
        double x = paths[one] - paths[another],
                y = paths[one + stride] - paths[another + stride],
                z = paths[one + 2 * stride] - paths[another + 2 * stride];
        double u = paths[one + 3 * stride] - paths[another + 3 * stride],
                v = paths[one + 4 * stride] - paths[another + 4 * stride],
                w = paths[one + 5 * stride] - paths[another + 5 * stride];
        double reach = reach(one, another), apart = x * x + y * y + z * z, length = u * u + v * v + w * w;
        if (!(apart <= 2 * (length + reach * reach))) {
            return Double.POSITIVE_INFINITY;
        }
        double along = length == 0 ? 0 : Math.max(-1, Math.min(1, -(x * u + y * v + z * w) / length));
        x += along * u;
        y += along * v;
        z += along * w;
        return (x * x + y * y + z * z) / (reach * reach);
    }

    private void addIfClose(int one, int another, ClosePairs pairs) {
        if (remoteness(one, another) < 1) {
            pairs.add(Math.max(one, another), Math.min(one, another));
        }
    }

    /** The order changes little in a step, so an insertion sort is the fastest. No result depends on it. */
    private void sortByDistance() {
        for (int slot = 0; slot < frame.planets; slot++) {
            double squared = dot(slot, 0, 0), radial = Math.abs(dot(slot, 0, 3)), reach = paths[6 * stride + slot];
            nearest[slot] = 0.999 * Math.sqrt(Math.max(0, squared - 2 * radial)) - reach;
            farthest[slot] = 1.001 * Math.sqrt(squared + 2 * radial + dot(slot, 3, 3)) + reach;
        }
        for (int i = 1; i < order.length; i++) {
            int slot = order[i], j = i;
            for (; j > 0 && nearest[order[j - 1]] > nearest[slot]; j--) {
                order[j] = order[j - 1];
            }
            order[j] = slot;
        }
    }

    /** Returns the product of two vectors of a path, given by their first rows. */
    private double dot(int slot, int one, int another) {
        int i = one * stride + slot, j = another * stride + slot;
        return paths[i] * paths[j]
                + paths[i + stride] * paths[j + stride]
                + paths[i + 2 * stride] * paths[j + 2 * stride];
    }
}
