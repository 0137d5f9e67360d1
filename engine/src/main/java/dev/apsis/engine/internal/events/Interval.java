package dev.apsis.engine.internal.events;

/** The motions at the two ends of a step, or of a piece of one. The next interval starts where this one ends. */
final class Interval {
    double[] before;
    double[] after;
    double from;
    double to;

    Interval(int bodies) {
        before = new double[6 * bodies];
        after = new double[6 * bodies];
    }

    /** Moves on. The caller then fills in the new end. */
    void next(double from, double to) {
        double[] spare = before;
        before = after;
        after = spare;
        this.from = from;
        this.to = to;
    }

    /** Returns r . v of a pair at one end, in the direction of travel through time. */
    double opening(double[] motions, int body, int other) {
        double sum = 0;
        for (int i = 6 * body, j = 6 * other; i < 6 * body + 3; i++, j++) {
            sum += (motions[i] - motions[j]) * (motions[i + 3] - motions[j + 3]);
        }
        return to > from ? sum : -sum;
    }
}
