package dev.apsis.engine.internal.events;

import dev.apsis.engine.event.Event;
import dev.apsis.engine.internal.stepper.Arc;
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
        if (turns(first, last)
                && !ends.isFollowed(body, around)
                && !(Separation.between(ends.before, body, ends.before, around).isOpeningNoise()
                        && Separation.between(ends.after, body, ends.after, around)
                                .isOpeningNoise())) {
            candidates.add(new Candidate(this, kind(first), body, around, ends.from, ends.to));
        }
    }

    @Override
    public void scanArc(Arc arc, Interval step, List<Candidate> candidates) {
        if (((arc.body() == body && arc.other() == around) || (arc.body() == around && arc.other() == body))
                && turns(step.openingBefore(arc), step.openingAfter(arc))
                && !(Separation.on(arc, arc.from()).isOpeningNoise()
                        && Separation.on(arc, arc.to()).isOpeningNoise())) {
            candidates.add(new Candidate(this, kind(step.openingBefore(arc)), body, around, arc));
        }
    }

    private static boolean turns(double openingBefore, double openingAfter) {
        return (openingBefore < 0 && openingAfter >= 0) || (openingBefore > 0 && openingAfter <= 0);
    }

    private static Event.Kind kind(double openingBefore) {
        return openingBefore < 0 ? Event.Kind.PERIAPSIS : Event.Kind.APOAPSIS;
    }

    @Override
    public double locate(Candidate candidate, Locator path) {
        return path.turningPoint(candidate.kind() == Event.Kind.PERIAPSIS);
    }
}
