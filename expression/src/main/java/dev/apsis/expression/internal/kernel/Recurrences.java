package dev.apsis.expression.internal.kernel;

import dev.apsis.expression.internal.kernel.Program.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How the Taylor series of each step of a {@link Program} follows from those of its inputs (Jorba and Zou 2005, proposition 2.1).
 * The values of the program's constants are no part of it, so two programs that differ only in those have equal recurrences.
 */
public final class Recurrences {

    /** A base beyond this has a negative power of nothing, while its own series may overflow. */
    private static final double HUGE = 0x1p600;

    /** The rules for the coefficient y[k] of a step, each with the steps that it takes. */
    enum Rule {
        /** None. The coefficients are given. */
        INPUT,
        /** a and b. Either may be constant in time. */
        SUM,
        /** a and b. Either may be constant in time. */
        DIFFERENCE,
        /** c and a, of which c is constant in time. */
        MULTIPLE,
        /** a and b: y[k] is the sum of a[j] b[k - j]. */
        PRODUCT,
        /** u, p + 1, 1 / u, p y / u and perhaps a value that is positive while u is not huge: k u[0] y[k] is the sum of ((p + 1) j - k) u[j] y[k - j]. */
        POWER,
        /** Each argument u with the slope z by it: k y[k] is the sum of j u[j] z[k - j]. */
        FUNCTION
    }

    record Series(Rule rule, List<Integer> steps) {}

    /**
     * A limit on how far a step may bring a value toward zero, because the series cannot see what lies there: a kink, the centre of a
     * close pass, or the edge of a force of short range.
     *
     * @param share of its distance from zero
     * @param slack added to that
     * @param orders how many orders of its series are read
     * @param active a step that is positive where the limit applies, or -1
     */
    record Guard(int step, double share, double slack, int orders, int active) {}

    final List<Program.Step> steps;
    final List<Program.Store> results;

    /** The steps that vary in time and are needed, in order. */
    final NavigableMap<Integer, Series> series = new TreeMap<>();

    final Set<Guard> guards = new LinkedHashSet<>();
    final int inputs;
    private final int hash;

    /** Takes a program whose first columns vary in time and whose others do not, and adds to it what the recurrences need. */
    public Recurrences(Program program, int inputs) {
        this.inputs = inputs;
        new Analysis(program).run();
        steps = List.copyOf(program.steps);
        results = List.copyOf(program.stores);
        hash = Objects.hash(steps, results);
    }

    /** Returns the number of steps in the program. */
    public int size() {
        return steps.size();
    }

    /** Returns whether the series of an input is read. */
    public boolean reads(int column) {
        return stepOf(column) >= 0;
    }

    /** Returns whether the program stores a result in a column. */
    public boolean gives(int column) {
        return results.stream().anyMatch(store -> store.column() == column);
    }

    int stepOf(int column) {
        return series.keySet().stream()
                .filter(step -> steps.get(step).operation() == Operation.ROW
                        && steps.get(step).index() == column)
                .findFirst()
                .orElse(-1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recurrences that
                && steps.equals(that.steps)
                && results.equals(that.results)
                && series.equals(that.series);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** Walks back from the results, and gives each step that varies its rule. */
    private final class Analysis {

        /** The passes and poles that a power's guard is for show in these orders. */
        private static final int LOW_ORDERS = 4;

        private final Program program;
        private final Calculus calculus;
        private final BitSet visited = new BitSet();
        private final Deque<Integer> waiting = new ArrayDeque<>();

        /** The steps that depend on a function that grows exponentially. */
        private final BitSet afterFunction = new BitSet();

        Analysis(Program program) {
            this.program = program;
            calculus = new Calculus(program);
        }

        /** Returns whether a step varies. A sign does not, within the steps that its guard allows. */
        boolean visit(int index) {
            if (!visited.get(index)) {
                visited.set(index);
                Program.Step step = program.steps.get(index);
                List<Integer> varying = new ArrayList<>();
                for (int operand : calculus.operandsOf(index)) {
                    if (visit(operand)) {
                        varying.add(operand);
                        afterFunction.set(index, afterFunction.get(index) || afterFunction.get(operand));
                    }
                }
                if (step.operation() == Operation.ROW && step.index() < inputs) {
                    series.put(index, new Series(Rule.INPUT, List.of()));
                } else if (!varying.isEmpty()) {
                    addRule(index, step, varying);
                }
            }
            return series.containsKey(index);
        }

        private void addRule(int index, Program.Step step, List<Integer> varying) {
            Program.Power power = program.powers.get(index);
            List<Integer> operands = step.operands();
            if (power != null) {
                addPower(index, power);
            } else if (step.operation() == Operation.ADD || step.operation() == Operation.SUBTRACT) {
                series.put(index, new Series(step.operation() == Operation.ADD ? Rule.SUM : Rule.DIFFERENCE, operands));
            } else if (step.operation() == Operation.MULTIPLY) {
                int a = varying.get(0), other = operands.get(operands.get(0) == a ? 1 : 0);
                series.put(
                        index,
                        varying.size() == 2
                                ? new Series(Rule.PRODUCT, List.of(Math.min(a, other), Math.max(a, other)))
                                : new Series(Rule.MULTIPLE, List.of(other, a)));
            } else if (step.operation() == Operation.ABS || step.function().equals("signum")) {
                guards.add(new Guard(varying.get(0), 1, 0, Integer.MAX_VALUE, -1));
                if (step.operation() == Operation.ABS) {
                    series.put(index, new Series(Rule.MULTIPLE, List.of(slope(index, 0), varying.get(0))));
                }
            } else {
                addFunction(index, step, varying);
            }
        }

        private void addPower(int index, Program.Power power) {
            Value base = program.valueOf(power.base()), exponent = program.constant(power.exponent());
            // At a zero of the base the series is cut off, and the guard then allows only the shortest step.
            Value inverse = base.abs().ifPositive(base.inverse(), program.constant(0));
            List<Integer> parts = new ArrayList<>(List.of(
                    base.step,
                    program.constant(power.exponent() + 1).step,
                    inverse.step,
                    exponent.times(program.valueOf(index).times(inverse)).step));
            int active = power.exponent() < 0 && afterFunction.get(base.step)
                    ? program.constant(HUGE).minus(base.abs()).step
                    : -1;
            if (active >= 0) {
                parts.add(active);
            }
            series.put(index, new Series(Rule.POWER, parts));
            guards.add(new Guard(base.step, 0.75, 0, LOW_ORDERS, active));
        }

        private void addFunction(int index, Program.Step step, List<Integer> varying) {
            List<Integer> parts = new ArrayList<>();
            for (int i = 0; i < step.operands().size(); i++) {
                if (varying.contains(step.operands().get(i))) {
                    parts.addAll(List.of(step.operands().get(i), slope(index, i)));
                }
            }
            series.put(index, new Series(Rule.FUNCTION, parts));
            if (Set.of("exp", "sinh", "cosh", "tanh").contains(step.function())) {
                afterFunction.set(index);
                guards.add(new Guard(varying.get(0), 0.5, 2, Integer.MAX_VALUE, -1));
            }
            // A slope may lead back to the function, so it is visited once that has its rule.
            waiting.addAll(parts);
        }

        /** Visits the results, and then the slopes that their functions need. */
        void run() {
            program.stores.forEach(store -> waiting.add(store.step()));
            while (!waiting.isEmpty()) {
                visit(waiting.remove());
            }
        }

        private int slope(int index, int operand) {
            return calculus.valueOf(calculus.slope(index, operand)).step;
        }
    }
}
