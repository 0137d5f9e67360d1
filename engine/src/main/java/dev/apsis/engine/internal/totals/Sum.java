package dev.apsis.engine.internal.totals;

/** A compensated sum, after Neumaier. */
final class Sum {
    private double high;
    private double low;

    void add(double term) {
        double sum = high + term;
        low += Math.abs(high) >= Math.abs(term) ? (high - sum) + term : (term - sum) + high;
        high = sum;
    }

    double value() {
        return Double.isFinite(high) ? high + low : high;
    }
}
