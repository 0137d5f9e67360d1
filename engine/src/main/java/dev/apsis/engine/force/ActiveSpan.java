package dev.apsis.engine.force;

/**
 * The factor that is 1 while a law acts, and 0 otherwise. The moment of a switch belongs to the side that is nearer to t = 0, because a run
 * that has just arrived there has not made the switch yet.
 */
record ActiveSpan(double from, double until) implements TimeFactor {
    @Override
    public double at(double time) {
        return (time > 0 ? from < time : from <= time) && (time < 0 ? time < until : time <= until) ? 1 : 0;
    }

    @Override
    public double rate(double time) {
        return 0;
    }

    @Override
    public int smoothness() {
        return 0;
    }
}
