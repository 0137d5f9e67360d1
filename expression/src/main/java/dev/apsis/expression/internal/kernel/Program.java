package dev.apsis.expression.internal.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Straight-line arithmetic from columns to columns, in which no step is done twice. Scalar and lane code are both written
 * from it, so they give the same bits. The values of its constants are no part of that code, so the members of a sweep share
 * one class that the JIT has warmed up.
 */
public final class Program {

    /**
     * One operation.
     *
     * @param index the column or constant that it loads
     * @param method what it calls
     */
    record Step(Operation operation, int index, String method, List<Integer> operands) {

        /** Returns the name of its method without the class. */
        String function() {
            return method.substring(method.lastIndexOf('.') + 1);
        }
    }

    /** A step's value goes to a column, in the row at hand or in that of the other body, and replaces the entry or adds to it. */
    record Store(int column, boolean other, boolean adds, int step) {}

    /** A step's value is that of another to a power that is no natural number, however the step works it out. */
    record Power(int base, double exponent) {}

    private static final int MAX_UNROLLED_EXPONENT = 64;

    final List<Step> steps = new ArrayList<>();
    final List<Store> stores = new ArrayList<>();
    final Map<Integer, Power> powers = new HashMap<>();

    /** The values whose square root is needed. */
    private final Set<Value> rooted = new HashSet<>();

    /** Generated code finds a table by its key, which does not keep it alive. */
    private final Set<PiecewiseCubic> tables = new HashSet<>();

    private final Map<Step, Value> values = new HashMap<>();
    private final Map<Double, Integer> constants = new LinkedHashMap<>();

    /** The result of a step. */
    public final class Value {

        final int step;

        private Value(int step) {
            this.step = step;
        }

        public Value plus(Value other) {
            return apply(Operation.ADD, "", this, other);
        }

        public Value minus(Value other) {
            return apply(Operation.SUBTRACT, "", this, other);
        }

        public Value times(Value other) {
            return apply(Operation.MULTIPLY, "", this, other);
        }

        public Value over(Value other) {
            return apply(Operation.DIVIDE, "", this, other);
        }

        public Value times(double factor) {
            return factor == 1 ? this : constant(factor).times(this);
        }

        /** Returns this times a factor, plus a term, rounded once. */
        public Value fma(Value factor, Value term) {
            return apply(Operation.FMA, "", this, factor, term);
        }

        public Value inverse() {
            return power(-1);
        }

        /** Returns this to a power. */
        public Value power(double exponent) {
            if (exponent == 0) {
                return constant(1);
            }
            Value power = raise(exponent);
            if (exponent < 0 || exponent % 1 != 0 || exponent > MAX_UNROLLED_EXPONENT) {
                powers.put(power.step, new Power(step, exponent));
            }
            return power;
        }

        /** All negative powers of a base share one division. Quarters count too, since sqrt(r) is s^(1/4). */
        private Value raise(double exponent) {
            if (4 * exponent % 1 != 0 || Math.abs(exponent) > MAX_UNROLLED_EXPONENT) {
                return function("pow", this, constant(exponent));
            }
            if (exponent < 0) {
                Value inverse = constant(1).over(this);
                // Where the root is there anyway it is used, because the divider is what a field waits for.
                return Math.abs(exponent % 1) == 0.5 && rooted.contains(this)
                        ? inverse.raise(0.5 - exponent).times(apply(Operation.SQRT, "", this))
                        : inverse.raise(-exponent);
            }
            if (exponent < 1) {
                rooted.add(this);
                return apply(Operation.SQRT, "", this).raise(2 * exponent);
            }
            double whole = Math.floor(exponent);
            if (whole < exponent) {
                return raise(whole).times(raise(exponent - whole));
            }
            if (exponent % 2 == 1) {
                return exponent == 1 ? this : times(raise(exponent - 1));
            }
            Value half = raise(exponent / 2);
            return half.times(half);
        }

        /** Returns the larger of this and another value, which is the other if this is NaN. */
        public Value max(Value other) {
            return minus(other).ifPositive(this, other);
        }

        public Value abs() {
            return apply(Operation.ABS, "", this);
        }

        /** Returns one value where this is positive, the other where it is not, and NaN where this is NaN. */
        public Value choose(Value then, Value otherwise) {
            return ifPositive(then, constant(1).minus(this).ifPositive(otherwise, constant(Double.NaN)));
        }

        public Value ifPositive(Value then, Value otherwise) {
            return apply(Operation.IF_POSITIVE, "", this, then, otherwise);
        }
    }

    public Value constant(double value) {
        return load(Operation.CONSTANT, constants.computeIfAbsent(value, unused -> constants.size()));
    }

    public Value row(int column) {
        return load(Operation.ROW, column);
    }

    public Value other(int column) {
        return load(Operation.OTHER, column);
    }

    public Value shared(int column) {
        return load(Operation.SHARED, column);
    }

    /** Applies a method of {@link ScalarMath}. */
    public Value function(String name, Value... arguments) {
        return apply(Operation.FUNCTION, name, arguments);
    }

    /** Applies a static method with this full name. */
    public Value call(String method, Value... arguments) {
        return apply(Operation.CALL, method, arguments);
    }

    /** Looks up a derivative of a piecewise cubic, which beyond its ends is NaN or else goes on as a straight line. */
    public Value lookUp(PiecewiseCubic table, int order, boolean extended, Value x) {
        tables.add(table);
        return call(
                PiecewiseCubic.class.getName() + (extended ? ".extendedAt" : ".withinAt"),
                x,
                constant(table.key()),
                constant(order));
    }

    /** Stores a value in the row at hand. All stores come after all loads. */
    public void store(int column, Value value) {
        stores.add(new Store(column, false, false, value.step));
    }

    public void add(int column, Value value) {
        stores.add(new Store(column, false, true, value.step));
    }

    /** Adds to the other body's entry, one row after the other. In lanes this needs systems side by side. */
    public void addToOther(int column, Value value) {
        stores.add(new Store(column, true, true, value.step));
    }

    /** Ends the program. */
    public Routine finish() {
        return new Routine(this, constants());
    }

    /** Returns the values of the constants so far. */
    public double[] constants() {
        double[] numbers = new double[constants.size()];
        constants.forEach((number, index) -> numbers[index] = number);
        return numbers;
    }

    Value valueOf(int step) {
        return Objects.requireNonNull(values.get(steps.get(step)));
    }

    /** Applies the operation of another program's step to values of this one. */
    Value repeat(Step step, Value... operands) {
        return apply(step.operation, step.method, operands);
    }

    /** Returns the steps that a store depends on. */
    BitSet needed() {
        BitSet needed = new BitSet();
        stores.forEach(store -> needed.set(store.step));
        for (int step = steps.size() - 1; step >= 0; step = needed.previousSetBit(step - 1)) {
            if (needed.get(step)) {
                steps.get(step).operands.forEach(needed::set);
            }
        }
        return needed;
    }

    private Value load(Operation operation, int index) {
        return append(new Step(operation, index, "", List.of()));
    }

    private Value apply(Operation operation, String method, Value... operands) {
        return append(new Step(
                operation,
                0,
                method,
                Stream.of(operands).map(value -> value.step).toList()));
    }

    private Value append(Step step) {
        return values.computeIfAbsent(step, unused -> {
            steps.add(step);
            return new Value(steps.size() - 1);
        });
    }
}
