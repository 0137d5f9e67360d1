package dev.apsis.engine.internal.forces;

import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.tree.TreeGravity;
import java.util.Arrays;

/** Gravity summed by a tree. */
final class TreeTerm implements Term {
    private final PairMembers members;
    private final TreeGravity tree;
    private final double[] q;
    private final double[] sums;
    private final double[] testQ;
    private final double[] testSums;
    private final double[] ones;
    private final SmallBodySum small;

    TreeTerm(InverseSquare law, PairMembers members, Workers workers) {
        this.members = members;
        tree = new TreeGravity(
                law, members.weights(law.strength()), members.sources.length, members.tests.length, workers);
        q = new double[3 * members.sources.length];
        sums = new double[q.length];
        testQ = new double[3 * members.tests.length];
        testSums = new double[testQ.length];
        ones = new double[members.tests.length];
        Arrays.fill(ones, 1);
        small = new SmallBodySum(law, members, workers);
    }

    @Override
    public void accelerate(double[] positions, double[] v, double[] a) {
        PairMembers.gather(positions, members.sources, q);
        PairMembers.gather(positions, members.tests, testQ);
        tree.pull(q, sums, testQ, testSums);
        PairMembers.scatter(sums, members.sources, members.response, a);
        PairMembers.scatter(testSums, members.tests, ones, a);
        small.addTo(positions, a);
    }

    @Override
    public void linearise(double[] q, double[] v, double[] dq, double[] dv, double[] da) {
        throw new IllegalStateException("A tree's force is not differentiable");
    }
}
