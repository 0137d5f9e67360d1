package dev.apsis.engine.internal.block;

import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.HermiteKernel;

/**
 * Sums a pair law of any shape for Hermite's scheme. With f(q) = u'(r) / r at q = r^2, the acceleration is f d. Its derivatives need f' and f'',
 * which are central differences of the law's own loop. An instance is room for one thread.
 */
final class ShapedPairSum {
    /** The share of q that is differenced. Truncation and rounding then both leave about 1e-8 of the small terms that they enter. */
    private static final double DIFFERENCE = 0x1p-13;

    private final Couplings bodies;
    private final double[] squared, factors, threeSquared = new double[3], threeFactors = new double[3];
    private final int[] sources;

    ShapedPairSum(Couplings bodies, int mostSources) {
        this.bodies = bodies;
        sources = new int[mostSources];
        squared = new double[3 * mostSources];
        factors = new double[3 * mostSources];
    }

    /** Adds the pull of a range of sources on a slot. A family gives its own law for each source, and any other law none. */
    void add(Nodes nodes, int law, PairLaw[] ofEach, int slot, int from, int to, double[] sums, int at) {
        int count = 0;
        for (int source = from; source < to; source++) {
            if (source != slot && nodes.weight[law][source] != 0) {
                double x = nodes.now(source, 0) - nodes.now(slot, 0),
                        y = nodes.now(source, 1) - nodes.now(slot, 1),
                        z = nodes.now(source, 2) - nodes.now(slot, 2);
                double q = x * x + y * y + z * z;
                squared[3 * count] = q;
                squared[3 * count + 1] = q + DIFFERENCE * q;
                squared[3 * count + 2] = q - DIFFERENCE * q;
                sources[count++] = source;
            }
        }
        findFactors(bodies.laws[law], ofEach, count);
        for (int i = 0; i < count; i++) {
            addPair(nodes, nodes.response[law][slot] * nodes.weight[law][sources[i]], slot, i, sums, at);
        }
    }

    private void findFactors(Force force, PairLaw[] ofEach, int count) {
        try {
            if (force.law() instanceof PairLaw shared) {
                shared.forceFactors(squared, factors, 3 * count);
                return;
            }
            for (int i = 0; i < count; i++) {
                System.arraycopy(squared, 3 * i, threeSquared, 0, 3);
                ofEach[sources[i]].forceFactors(threeSquared, threeFactors, 3);
                System.arraycopy(threeFactors, 0, factors, 3 * i, 3);
            }
        } catch (RuntimeException thrown) {
            throw StepFailure.of(force, thrown);
        }
    }

    private void addPair(Nodes nodes, double scale, int slot, int i, double[] sums, int at) {
        double[] now = nodes.predicted;
        int own = HermiteKernel.start(slot, HermiteKernel.PREDICTED_ROWS),
                other = HermiteKernel.start(sources[i], HermiteKernel.PREDICTED_ROWS);
        double rate = 0, bend = 0;
        for (int row = 0; row < 24; row += 8) {
            double x = now[other + row] - now[own + row], v = now[other + row + 24] - now[own + row + 24];
            rate += 2 * x * v;
            bend += 2 * (v * v + x * (now[other + row + 48] - now[own + row + 48]));
        }
        double inverse = squared[3 * i] == 0 ? 0 : 1 / (DIFFERENCE * squared[3 * i]), f = scale * factors[3 * i];
        double first = 0.5 * scale * inverse * (factors[3 * i + 1] - factors[3 * i + 2]),
                second =
                        scale
                                * inverse
                                * inverse
                                * (factors[3 * i + 1] - factors[3 * i] + (factors[3 * i + 2] - factors[3 * i]));
        for (int axis = 0, row = 0; axis < 3; axis++, row += 8) {
            double x = now[other + row] - now[own + row],
                    v = now[other + row + 24] - now[own + row + 24],
                    a = now[other + row + 48] - now[own + row + 48];
            sums[at + axis] += f * x;
            sums[at + axis + 3] += f * v + first * rate * x;
            sums[at + axis + 6] += f * a + 2 * first * rate * v + (second * rate * rate + first * bend) * x;
        }
        sums[at + HermiteKernel.TIDE] += Math.abs(f) + Math.abs(first) * squared[3 * i];

        // For the inverse square these two rates are the same. The second lets bodies pass through each other where the
        // law is smooth.
        double approach = Math.min(Math.abs(1.5 * rate / squared[3 * i]), Math.abs(first * rate / f));
        sums[at + HermiteKernel.APPROACH] += approach > 0 ? approach * approach * approach * approach : 0;
    }
}
