package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.internal.forces.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the events that an interval may hold, from the motions at its two ends alone. Neighbouring intervals share
 * an end, so an apsis on the boundary is counted exactly once. Bodies that are gone have NaN motions, and match nothing.
 */
final class Scanner {
    private final List<Body> bodies;
    private final EventRules rules;
    private final int[] sources;
    private final int[] tests;
    private final int[][] apsisPairs;
    private final double encounterDistance;

    /** The body that encounters must involve: its index, -1 for any, or beyond the last if it is gone. */
    private final int encounterBody;

    /** By body: the middle of its path over the interval, then how far from there it can touch or meet another. */
    private final double[] spheres;

    private final long[] byLowX;
    private final double[] centre = new double[6];
    private final List<Candidate> found = new ArrayList<>();
    private double[] before = centre;
    private double[] after = centre;
    private double from;
    private double to;

    Scanner(State start, EventRules rules) {
        this.rules = rules;
        bodies = start.bodies();
        sources = Layout.indices(bodies, body -> !body.isTestParticle());
        tests = Layout.indices(bodies, Body::isTestParticle);
        apsisPairs = rules.apsides().stream()
                .map(pair -> new int[] {start.indexOf(pair.body()), start.indexOf(pair.around())})
                .filter(pair -> pair[0] >= 0 && pair[1] >= 0)
                .toArray(int[][]::new);
        encounterDistance =
                rules.encounters().map(EventRules.Encounters::distance).orElse(0.0);
        encounterBody = rules.encounters()
                .flatMap(EventRules.Encounters::with)
                .map(start::indexOf)
                .map(index -> index < 0 ? bodies.size() : index)
                .orElse(-1);
        spheres = new double[4 * bodies.size()];
        byLowX = new long[sources.length];
    }

    /** Returns the candidates in a list that the next call reuses. */
    List<Candidate> scan(double[] before, double[] after, double from, double to) {
        this.before = before;
        this.after = after;
        this.from = from;
        this.to = to;
        found.clear();
        if (rules.collisions().isPresent() || rules.encounters().isPresent()) {
            scanClosePairs();
        }
        if (rules.escape().isPresent()) {
            scanEscapes(rules.escape().get().distance());
        }
        for (int[] pair : apsisPairs) {
            scanApsis(pair[0], pair[1]);
        }
        return found;
    }

    private void scanApsis(int body, int around) {
        double first = opening(before, body, around), last = opening(after, body, around);
        boolean closest = first < 0 && last >= 0;
        if ((closest || (first > 0 && last <= 0))
                && !(Separation.between(before, body, before, around).isOpeningNoise()
                        && Separation.between(after, body, after, around).isOpeningNoise())) {
            found.add(new Candidate(closest ? Event.Kind.PERIAPSIS : Event.Kind.APOAPSIS, body, around, from, to));
        }
    }

    /** Returns r . v in the direction of travel through time. */
    private double opening(double[] motions, int body, int other) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (motions[6 * body + axis] - motions[6 * other + axis])
                    * (motions[6 * body + axis + 3] - motions[6 * other + axis + 3]);
        }
        return to > from ? sum : -sum;
    }

    private void scanEscapes(double distance) {
        Separation.centreOfMass(bodies, after, centre);
        for (int body = 0; body < bodies.size(); body++) {
            double x = after[6 * body] - centre[0],
                    y = after[6 * body + 1] - centre[1],
                    z = after[6 * body + 2] - centre[2];
            if (x * x + y * y + z * z > distance * distance
                    && !bodies.get(body).fixed()
                    && Separation.between(after, body, centre, 0).opening() * (to - from) > 0) {
                found.add(new Candidate(Event.Kind.ESCAPE, body, -1, from, to));
            }
        }
    }

    /** Sweeps the sources along x, and holds each test particle against the sources alone. */
    private void scanClosePairs() {
        for (int body = 0; body < bodies.size(); body++) {
            enclose(body);
        }
        for (int i = 0; i < sources.length; i++) {
            int bits = Float.floatToIntBits(lowX(sources[i]));
            byLowX[i] = (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | sources[i];
        }
        Arrays.sort(byLowX);
        for (int i = 0; i < sources.length; i++) {
            int body = (int) byLowX[i];
            for (int j = i + 1;
                    j < sources.length && lowX((int) byLowX[j]) <= spheres[4 * body] + spheres[4 * body + 3];
                    j++) {
                scanPair(body, (int) byLowX[j]);
            }
            for (int test : tests) {
                scanPair(test, body);
            }
        }
        if (encounterBody >= 0
                && encounterBody < bodies.size()
                && bodies.get(encounterBody).isTestParticle()) {
            for (int test : tests) {
                scanPair(test, encounterBody);
            }
        }
    }

    private float lowX(int body) {
        return Math.nextDown((float) (spheres[4 * body] - spheres[4 * body + 3]));
    }

    private void enclose(int body) {
        double chord = 0, first = 0, last = 0;
        for (int axis = 0, at = 6 * body; axis < 3; axis++, at++) {
            double moved = after[at] - before[at],
                    early = (to - from) * before[at + 3] - moved,
                    late = (to - from) * after[at + 3] - moved;
            spheres[4 * body + axis] = before[at] + moved / 2;
            chord += moved * moved;
            first += early * early;
            last += late * late;
        }
        spheres[4 * body + 3] = (Math.sqrt(chord) + Math.sqrt(first) + Math.sqrt(last) + encounterDistance) / 2
                + bodies.get(body).radius();
    }

    private void scanPair(int one, int another) {
        double x = spheres[4 * one] - spheres[4 * another],
                y = spheres[4 * one + 1] - spheres[4 * another + 1],
                z = spheres[4 * one + 2] - spheres[4 * another + 2];
        double reach = spheres[4 * one + 3] + spheres[4 * another + 3];
        if (x * x + y * y + z * z <= reach * reach && one != another) {
            boolean yields = Impact.yields(bodies, one, another);
            scanNearPair(yields ? one : another, yields ? another : one);
        }
    }

    private void scanNearPair(int body, int other) {
        Body light = bodies.get(body), heavy = bodies.get(other);
        double nearest = nearestPossible(
                Separation.between(before, body, before, other), Separation.between(after, body, after, other));
        double contact = light.radius() + heavy.radius();
        if (rules.collisions().isPresent()
                && contact > 0
                && nearest <= contact
                && !heavy.isTestParticle()
                && !light.fixed()) {
            found.add(new Candidate(Event.Kind.COLLISION, body, other, from, to));
        }
        boolean watched = rules.encounters().isPresent()
                && (encounterBody < 0 || encounterBody == body || encounterBody == other);
        if (watched
                && nearest <= encounterDistance
                && opening(before, body, other) < 0
                && opening(after, body, other) >= 0) {
            found.add(new Candidate(Event.Kind.ENCOUNTER, body, other, from, to));
        }
    }

    /** The distance of the chord, less three times as much as a cubic through the ends could bulge from it. */
    private double nearestPossible(Separation first, Separation last) {
        Vector3 chord = last.position().minus(first.position());
        double length = chord.dot(chord);
        double along =
                length == 0 ? 0 : Math.max(0, Math.min(1, -first.position().dot(chord) / length));
        double bulge = first.velocity().times(to - from).minus(chord).norm()
                + last.velocity().times(to - from).minus(chord).norm();
        return first.position().plus(chord.times(along)).norm() - bulge / 2;
    }
}
