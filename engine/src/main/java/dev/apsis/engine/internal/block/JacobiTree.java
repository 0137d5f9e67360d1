package dev.apsis.engine.internal.block;

import java.util.Arrays;

/**
 * The Jacobi coordinates of a group (Beust 2003). Each link runs from the centre of mass of some members to that of others, and the last spans
 * them all. The separation of two members is a sum of the links between them, so a close pair keeps its digits wherever it is.
 */
final class JacobiTree {
    /** The slots of the members, ascending. Everything else here knows a member by its index among these. */
    final int[] members;

    /** By link, from the inside out: its two ends, as sets of members. The first has the lowest member. */
    final int[] first, second;

    final double mass;

    /** By link: k of the Kepler orbit that its two ends would have as points. */
    final double[] strength;

    /** By member and link: how much of the link its position from the centre of mass has, and how much of its acceleration the link has. */
    final double[][] share, influence;

    /** By pair: its two members, its outermost link, and k of its own orbit. */
    final int[] one, other, joiningLink;

    final double[] pairStrength;

    /** By pair and link: how much of the link its separation d has, and what multiplies d / |d|^3 in the link's acceleration. */
    final double[][] along, onLink;

    JacobiTree(Couplings bodies, int[] members, int[] first, int[] second) {
        this.members = members;
        this.first = first;
        this.second = second;
        int size = members.length, links = size - 1, pairs = size * links / 2;
        mass = massOf(bodies, members, (1 << size) - 1);
        share = new double[size][links];
        influence = new double[size][links];
        for (int link = 0; link < links; link++) {
            double inner = massOf(bodies, members, first[link]), outer = massOf(bodies, members, second[link]);
            for (int member = 0; member < size; member++) {
                int side = sideOf(member, link);
                double own = side < 0 ? inner : outer;
                share[member][link] = side * (side < 0 ? outer : inner) / (inner + outer);
                influence[member][link] = side * (own == 0 ? 1 : bodies.mass[members[member]] / own);
            }
        }
        one = new int[pairs];
        other = new int[pairs];
        joiningLink = new int[pairs];
        pairStrength = new double[pairs];
        strength = new double[links];
        along = new double[pairs][links];
        onLink = new double[pairs][links];
        for (int j = 1, pair = 0; j < size; j++) {
            for (int i = 0; i < j; i++, pair++) {
                addPair(pair, i, j, bodies.pull(members[i], members[j]), bodies.pull(members[j], members[i]));
            }
        }
    }

    private void addPair(int pair, int i, int j, double onOne, double onOther) {
        one[pair] = i;
        other[pair] = j;
        pairStrength[pair] = onOne + onOther;
        for (int link = 0; link < links(); link++) {
            // Within one end of a link the two forces cancel, and are left out so that they do so exactly.
            if (sideOf(i, link) != sideOf(j, link)) {
                along[pair][link] = share[j][link] - share[i][link];
                onLink[pair][link] = influence[i][link] * onOne - influence[j][link] * onOther;
            }
            if (sideOf(i, link) * sideOf(j, link) < 0) {
                joiningLink[pair] = link;
                strength[link] -= sideOf(j, link) * onLink[pair][link];
            }
        }
    }

    /** Returns the mass of a set of members. */
    static double massOf(Couplings bodies, int[] members, int set) {
        double sum = 0;
        for (int member = 0; member < members.length; member++) {
            sum += (set >> member & 1) * bodies.mass[members[member]];
        }
        return sum;
    }

    int links() {
        return first.length;
    }

    /** Returns whether a link joins two single bodies. */
    boolean isBinary(int link) {
        return Integer.bitCount(first[link] | second[link]) == 2;
    }

    /** Returns -1 for a member of a link's first end, 1 for one of its second, and otherwise 0. */
    int sideOf(int member, int link) {
        return (second[link] >> member & 1) - (first[link] >> member & 1);
    }

    /** Sets the position of each member from the centre of mass, given the links. */
    void offsets(double[] links, double[] offsets) {
        Arrays.fill(offsets, 0);
        for (int member = 0; member < members.length; member++) {
            for (int link = 0; link < links(); link++) {
                for (int axis = 0; axis < 3; axis++) {
                    offsets[3 * member + axis] += share[member][link] * links[6 * link + axis];
                }
            }
        }
    }
}
