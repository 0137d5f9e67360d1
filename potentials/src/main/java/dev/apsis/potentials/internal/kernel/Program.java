package dev.apsis.potentials.internal.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    record Step(Operation operation, int index, String method, List<Integer> operands) {}

    /** A step's value goes to a column, in the row at hand or in that of the other body, and replaces the entry or adds to it. */
    record Store(int column, boolean other, boolean adds, int step) {}

    final List<Step> steps = new ArrayList<>();
    final List<Store> stores = new ArrayList<>();
    private final Map<Step, Value> values = new HashMap<>();
    private final Map<Double, Integer> constants = new LinkedHashMap<>();

    /** The result of a step. */
    public final class Value {

        private final int step;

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
            return constant(1).over(this);
        }

        public Value sqrt() {
            return apply(Operation.SQRT, "", this);
        }

        public Value abs() {
            return apply(Operation.ABS, "", this);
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
        return new Routine(
                this, constants.keySet().stream().mapToDouble(value -> value).toArray());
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
