package dev.apsis.engine.internal.hybrid;

import dev.apsis.engine.internal.kernel.Phase;

/** Takes the groups of close bodies through a drift, and each test particle beside a copy of the groups that it meets. */
final class GroupDrift {
    /**
     * In one encounter, many small bodies would all take the substeps of the closest, at a cost quadratic in their number. So each
     * of more than this many goes with its own copy of the full bodies, whose recoils are then added up.
     */
    private static final int FEW_SMALL = 8;

    /** That sum errs by the square of the recoils, so the small bodies may weigh at most this share of the lightest full one. */
    private static final double LIGHT = 0.01;

    private final Heliocentric frame;
    private final ClosePairs pairs;
    private final CloseGroups groups;
    private final Encounter encounter;
    private final double[] k;
    private final Phase start;
    private final Phase end;

    /** By slot of a full body: its motion at the end of the drift, had it met no small body. */
    private final double[] undisturbed;

    /** By slot of a group's root: whether its small bodies go one by one. */
    private final boolean[] separate;

    GroupDrift(
            Heliocentric frame,
            ClosePairs pairs,
            CloseGroups groups,
            Encounter encounter,
            double[] k,
            Phase start,
            Phase end) {
        this.frame = frame;
        this.pairs = pairs;
        this.groups = groups;
        this.encounter = encounter;
        this.k = k;
        this.start = start;
        this.end = end;
        undisturbed = new double[6 * (frame.planets + 1)];
        separate = new boolean[frame.star + 1];
    }

    /** Moves every group from the start to the end. The inner one ends relative to the star. */
    void moveGroups(double duration) {
        for (int i = 0; i < groups.count(); i++) {
            int root = groups.member(i);
            if (groups.rootOf(root) == root) {
                moveGroup(root, duration);
            }
        }
        for (int i = 0; i < groups.count() && groups.holds(frame.star); i++) {
            int slot = groups.member(i);
            for (int row = 0; slot != frame.star && groups.isInner(slot) && row < end.q().length; row += end.stride()) {
                end.q()[row + slot] -= end.q()[row + frame.star];
                end.v()[row + slot] -= end.v()[row + frame.star];
            }
        }
    }

    /** Moves the test particle of some pairs, whose partners are all inner or all outer. */
    void moveTestParticle(ClosePairs own, double duration) {
        boolean inner = groups.isInner(own.partner(0));
        encounter.clear(inner);
        for (int pair = 0; pair < own.size(); pair++) {
            int root = groups.rootOf(own.partner(pair)), earlier = 0;
            while (groups.rootOf(own.partner(earlier)) != root) {
                earlier++;
            }
            if (earlier == pair) {
                addGroup(root, false);
            }
            link(own, pair, true);
        }
        encounter.integrate(duration);
        int slot = own.body(0);
        store(slot);
        for (int axis = 0; axis < 3 && inner; axis++) {
            end.q()[axis * end.stride() + slot] -= encounter.position(frame.star, axis);
            end.v()[axis * end.stride() + slot] -= encounter.velocity(frame.star, axis);
        }
    }

    private void moveGroup(int root, double duration) {
        separate[root] = hasManyLightBodies(root);
        encounter.clear(root == frame.star);
        int pair = addGroup(root, true);
        for (int later = pair; later != CloseGroups.NONE; later = groups.nextPair(later)) {
            encounter.add(pairs.partner(later), start, k[pairs.partner(later)]);
        }
        encounter.integrate(duration);
        for (int i = 0; i < encounter.size(); i++) {
            store(encounter.slot(i));
            if (separate[root]) {
                end.read(encounter.slot(i), undisturbed, undisturbedAt(encounter.slot(i)));
            }
        }
        while (pair != CloseGroups.NONE) {
            pair = moveSmallBody(root, pair, duration);
        }
    }

    /** Moves the small body whose first pair this is, and returns the first pair of the next. */
    private int moveSmallBody(int root, int first, double duration) {
        encounter.clear(root == frame.star);
        addGroup(root, false);
        int slot = pairs.body(first), pair = first;
        for (; pair != CloseGroups.NONE && pairs.body(pair) == slot; pair = groups.nextPair(pair)) {
            link(pairs, pair, true);
        }
        encounter.integrate(duration);
        store(slot);
        for (int i = 0; i < encounter.size(); i++) {
            int host = encounter.slot(i);
            for (int axis = 0; axis < 3 && host != slot; axis++) {
                end.q()[axis * end.stride() + host] +=
                        encounter.position(host, axis) - undisturbed[undisturbedAt(host) + axis];
                end.v()[axis * end.stride() + host] +=
                        encounter.velocity(host, axis) - undisturbed[undisturbedAt(host) + axis + 3];
            }
        }
        return pair;
    }

    /** Adds the pairs of a group that move as one, and returns the first of those that are left. */
    private int addGroup(int root, boolean watched) {
        int pair = groups.firstPair(root);
        for (;
                pair != CloseGroups.NONE && !(separate[root] && pairs.body(pair) >= frame.planets);
                pair = groups.nextPair(pair)) {
            link(pairs, pair, watched);
        }
        return pair;
    }

    private void link(ClosePairs list, int pair, boolean watched) {
        int body = list.body(pair), partner = list.partner(pair);
        encounter.add(partner, start, k[partner]);
        encounter.add(body, start, k[body]);
        encounter.link(body, partner, watched);
    }

    private boolean hasManyLightBodies(int root) {
        int count = 0, last = CloseGroups.NONE;
        double total = 0, lightest = Double.POSITIVE_INFINITY;
        for (int pair = groups.firstPair(root); pair != CloseGroups.NONE; pair = groups.nextPair(pair)) {
            if (pairs.body(pair) >= frame.planets) {
                count += pairs.body(pair) == last ? 0 : 1;
                total += pairs.body(pair) == last ? 0 : frame.mass[pairs.body(pair)];
                lightest = Math.min(lightest, frame.mass[pairs.partner(pair)]);
                last = pairs.body(pair);
            }
        }
        return count > FEW_SMALL && total <= LIGHT * lightest;
    }

    private int undisturbedAt(int slot) {
        return 6 * Math.min(slot, frame.planets);
    }

    private void store(int slot) {
        for (int axis = 0; axis < 3; axis++) {
            end.q()[axis * end.stride() + slot] = encounter.position(slot, axis);
            end.v()[axis * end.stride() + slot] = encounter.velocity(slot, axis);
        }
    }
}
