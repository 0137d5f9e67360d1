package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds where two bodies are at their closest, within a distance or within some mutual Hill radii. */
final class EncounterWatcher extends PairWatcher {
    /** A body's distance from the star may bulge by this factor between the ends of an interval. */
    private static final double BULGE = 1.1;

    private final EventRules.Encounters rule;
    private final int star;

    /** By id: its range over its distance from the star. Two of them add up to more than the pair's limit. */
    private final double[] shares;

    EncounterWatcher(EventRules.Encounters rule, BodyStore bodies) {
        super(bodies, rule.with().map(bodies::lastIdOf).orElse(-1));
        this.rule = rule;
        int[] present = bodies.ids(id -> true);
        star = present.length == 0 ? 0 : bodies.heaviest(present);
        Arrays.fill(ranges, rule.distance() / 2);
        shares = IntStream.range(0, rule.inHillRadii() ? bodies.size() : 0)
                .mapToDouble(id -> id == star || !bodies.isPresent(id) ? 0 : share(bodies.mass(id), bodies.mass(star)))
                .toArray();
        // The mean distance of a pair in range exceeds that of either body by at most half the range.
        double widening =
                BULGE / Math.max(0.01, 1 - DoubleStream.of(shares).max().orElse(0));
        Arrays.setAll(shares, id -> widening * shares[id]);
    }

    @Override
    void renewRanges(IntToDoubleFunction distance) {
        for (int id = 0; id < shares.length; id++) {
            ranges[id] = shares[id] == 0 ? 0 : shares[id] * distance.applyAsDouble(id);
        }
    }

    @Override
    void renewRanges(Interval ends) {
        if (rule.inHillRadii()) {
            renewRanges(id -> Math.max(
                    Separation.between(ends.before, id, ends.before, star).distance(),
                    Separation.between(ends.after, id, ends.after, star).distance()));
        }
    }

    @Override
    Optional<Event.Kind> kindOf(int light, double openingBefore, double openingAfter) {
        return openingBefore < 0 && openingAfter >= 0 ? Optional.of(Event.Kind.ENCOUNTER) : Optional.empty();
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        if (rule.inHillRadii() && (candidate.other() == star || candidate.body() == star)) {
            return Double.NaN;
        }
        double closest = path.turningPoint(true);
        double limit = rule.inHillRadii() ? hillLimit(candidate, path.stateAt(closest)) : rule.distance();
        return path.at(closest).distance() <= limit ? closest : Double.NaN;
    }

    @Override
    public boolean readsStates() {
        return rule.inHillRadii();
    }

    @Override
    public Action action() {
        return rule.stops() ? Action.STOP : Action.LOG;
    }

    private double hillLimit(Candidate candidate, State state) {
        Body centre = state.body(bodies.name(star)),
                one = state.body(bodies.name(candidate.body())),
                other = state.body(bodies.name(candidate.other()));
        return share(one.mass() + other.mass(), centre.mass())
                * (Separation.between(one, centre).distance()
                        + Separation.between(other, centre).distance())
                / 2;
    }

    private double share(double mass, double centralMass) {
        return rule.distance() * StrictMath.cbrt(mass / (3 * centralMass));
    }

    @Override
    public boolean isScreenedInLanes() {
        return true;
    }

    /** A mutual Hill radius is at most 1.26 of the larger body's own, so hybrid follows such an encounter in substeps. */
    @Override
    public boolean isScreenedByHybrid(double hillRadii) {
        return rule.inHillRadii() && 1.5 * rule.distance() <= hillRadii;
    }
}
