package dev.apsis.engine.force;

import java.util.function.DoubleUnaryOperator;

/**
 * The range of a table that a law looks up. Outside it the law is not defined.
 *
 * @param argumentAt gives what is looked up at a time, or NaN if that depends on more than the time or nothing is looked up then
 */
public record TableRange(String name, double from, double to, DoubleUnaryOperator argumentAt) {
    /** Returns whether a value is outside the range by more than the rounding of a change of units. */
    public boolean excludes(double value) {
        double slack = 1e-13 * Math.max(Math.abs(from), Math.abs(to));
        return value < from - slack || value > to + slack;
    }

    @Override
    public String toString() {
        return "the table '" + name + "', which covers " + from + " to " + to;
    }
}
