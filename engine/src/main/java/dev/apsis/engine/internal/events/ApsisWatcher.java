package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;
import java.util.List;

/** Finds where one pair is closest and farthest. An apsis on the boundary of two intervals counts exactly once. */
record ApsisWatcher(int body, int around) implements Watcher {
    @Override
    public boolean isRuledOutBy(OrbitBounds bounds) {
        return false;
    }

    @Override
    public void scan(Interval ends, List<Candidate> candidates) {
        double first = ends.opening(ends.before, body, around), last = ends.opening(ends.after, body, around);
        boolean closest = first < 0 && last >= 0;
        if ((closest || (first > 0 && last <= 0))
                && !(Separation.between(ends.before, body, ends.before, around).isOpeningNoise()
                        && Separation.between(ends.after, body, ends.after, around)
                                .isOpeningNoise())) {
            Event.Kind kind = closest ? Event.Kind.PERIAPSIS : Event.Kind.APOAPSIS;
            candidates.add(new Candidate(this, kind, body, around, ends.from, ends.to));
        }
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        return path.turningPoint(candidate.kind() == Event.Kind.PERIAPSIS);
    }
}
