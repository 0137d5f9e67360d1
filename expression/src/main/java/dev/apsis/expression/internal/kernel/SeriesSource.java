package dev.apsis.expression.internal.kernel;

import dev.apsis.expression.internal.kernel.Address.Index;
import dev.apsis.expression.internal.kernel.Program.Value;
import dev.apsis.expression.internal.kernel.Recurrences.Rule;
import dev.apsis.expression.internal.kernel.Recurrences.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes {@link Recurrences} as code that works out one order of their series in each of some rows. */
public final class SeriesSource {

    /** So many sums of a convolution fit in 16 registers, beside what they are made from. */
    private static final int SUMS_IN_A_LOOP = 7;

    // The numbers that depend on the order k alone: -k, whether it is even, and its inverse in two parts, whose
    // rounding would otherwise err the same way in every step
    private static final int NEGATIVE = 0, EVEN = 1, INVERSE = 2, INVERSE_LOW = 3;

    /** Where the numbers of each order are, for all series in one array. */
    public record Orders(Address order, Address numbers) {

        public static Orders in(ArraySource source) {
            return new Orders(source.vectorOfOrder(), source.numbersOfOrder(INVERSE_LOW + 1));
        }

        /** Writes those of one order, once all room has been made. */
        public void fill(ArraySource source, int k, double[] w) {
            int at = source.indexOf(numbers.order(k));
            Arrays.fill(w, source.indexOf(order.order(k)), at, k);
            w[at + NEGATIVE] = -k;
            w[at + EVEN] = 1 - k % 2;
            invert(Math.max(1, k), w, at + INVERSE);
        }

        /** Writes the inverse of a number in two parts. */
        public static void invert(int number, double[] w, int at) {
            w[at] = 1.0 / number;
            w[at + 1] = Math.fma(-number, w[at], 1) / number;
        }
    }

    private final Recurrences recurrences;
    private final ArraySource source;
    private final int rows;
    private final Address numbers;
    private final Address orders;

    // By step: the series that are kept, and the values at order 0 that later orders read
    private final Map<Integer, Address> series = new TreeMap<>();
    private final Map<Integer, Address> values = new TreeMap<>();
    private final Map<Integer, Address> constants = new TreeMap<>();
    private final Map<Integer, Address> parameters = new TreeMap<>();
    private final Map<Integer, Address> results = new TreeMap<>();
    private final Address overshoot;
    private final List<Sum> sums = new ArrayList<>();
    private final Code firstOrder;
    private final Code nextOrder;

    /** The inner terms of a step's convolution of a[j] with b[k - j]. */
    private record Sum(int step, int a, int b) {}

    public SeriesSource(Recurrences recurrences, ArraySource source, int rows, Orders ofOrder) {
        this.recurrences = recurrences;
        this.source = source;
        this.rows = rows;
        numbers = ofOrder.numbers;
        orders = ofOrder.order;
        recurrences.series.forEach((step, own) -> {
            List<Integer> parts = own.steps();
            switch (own.rule()) {
                case INPUT -> keep(step);
                case POWER -> sums.add(new Sum(step, parts.get(0), step));
                case PRODUCT, FUNCTION -> {
                    for (int i = 0; i < parts.size(); i += 2) {
                        sums.add(new Sum(step, parts.get(i), parts.get(i + 1)));
                    }
                }
                default -> {}
            }
        });
        sums.forEach(sum -> IntStream.of(sum.a, sum.b).forEach(this::keep));
        recurrences.guards.forEach(guard -> {
            keep(guard.step());
            if (guard.active() >= 0) {
                valueAt(guard.active());
            }
        });
        recurrences.results.forEach(store -> results.put(store.column(), source.values(rows)));
        overshoot = source.values(rows);
        nextOrder = writeNextOrder();
        firstOrder = writeFirstOrder();
    }

    /** Returns the code for order 0. */
    public Code firstOrder() {
        return firstOrder;
    }

    /** Returns the code for any later order. */
    public Code nextOrder() {
        return nextOrder;
    }

    /** Returns the series of an input that is {@link Recurrences#reads read}. */
    public Address input(int column) {
        return seriesOf(recurrences.stepOf(column));
    }

    /** Returns where each order leaves its coefficient of a result. */
    public Address result(int column) {
        return Objects.requireNonNull(results.get(column));
    }

    /** Returns where the constants that are read belong, by their number. */
    public Map<Integer, Address> constants() {
        return constants;
    }

    /** Returns where the parameters that are read belong, by their column. */
    public Map<Integer, Address> parameters() {
        return parameters;
    }

    /** Returns where {@link #guards} leave their ratio, if there are any. */
    public Optional<Address> overshoot() {
        return recurrences.guards.isEmpty() ? Optional.empty() : Optional.of(overshoot);
    }

    /**
     * Returns code that finds the largest ratio of how far a guarded value may travel toward zero to how far it is allowed to.
     * Only the terms that lead toward zero are summed, so the bound is convex in the step, and a step divided by its ratio is safe.
     */
    public Code guards(Address step, int highestOrder) {
        ArrayProgram code = new ArrayProgram();
        Value zero = code.constant(0), worst = zero, x = code.load(step);
        for (Recurrences.Guard guard : recurrences.guards) {
            Address own = seriesOf(guard.step());
            Value start = code.load(own),
                    away = start.ifPositive(code.constant(-1), zero.minus(start).ifPositive(code.constant(1), zero));
            Value twice = null;
            for (int order = Math.min(highestOrder, guard.orders()); order > 0; order--) {
                Value term = code.load(own.order(order)), toward = away.fma(term, term.abs());
                twice = twice == null ? toward : twice.fma(x, toward);
            }
            Value ratio = Objects.requireNonNull(twice)
                    .times(x)
                    .over(start.abs()
                            .fma(
                                    code.constant(2 * guard.share()),
                                    code.constant(2 * guard.slack() + Double.MIN_NORMAL)));
            worst = (guard.active() < 0
                            ? ratio
                            : code.load(valueAt(guard.active())).ifPositive(ratio, zero))
                    .max(worst);
        }
        code.store(overshoot, worst);
        return recurrences.guards.isEmpty() ? Code.all() : source.forRows(rows, code);
    }

    /** Order 0 is the program itself. */
    private Code writeFirstOrder() {
        ArrayProgram code = new ArrayProgram();
        Map<Integer, Value> copies = new HashMap<>();
        Map<Integer, Address> wanted = new TreeMap<>(values);
        wanted.putAll(series);
        wanted.forEach((step, address) -> {
            if (!recurrences.steps.get(step).operation().isLoad()) {
                code.store(address, copy(step, code, copies));
            }
        });
        recurrences.results.forEach(store -> code.store(result(store.column()), copy(store.step(), code, copies)));
        return source.forRows(rows, code);
    }

    private Value copy(int index, ArrayProgram code, Map<Integer, Value> copies) {
        Value copy = copies.get(index);
        if (copy == null) {
            Program.Step step = recurrences.steps.get(index);
            copy = step.operation().isLoad()
                    ? code.load(valueAt(index))
                    : code.program.repeat(
                            step,
                            step.operands().stream()
                                    .map(operand -> copy(operand, code, copies))
                                    .toArray(Value[]::new));
            copies.put(index, copy);
        }
        return copy;
    }

    /** The inner terms need only lower orders, so the sums of many steps share a loop. With few, they stay in registers to the end. */
    private Code writeNextOrder() {
        boolean vector = source.isVector(rows);
        if (!sums.isEmpty() && sums.size() <= SUMS_IN_A_LOOP) {
            ArraySource.Convolution fused = convolution(sums, complete(sum -> local(sums.indexOf(sum))));
            if (source.fitsOneMethod(fused, vector)) {
                return source.forRows(rows, source.call(fused, vector));
            }
        }
        Map<Sum, Address> totals = new HashMap<>();
        List<Code> calls = new ArrayList<>();
        int loops = (sums.size() + SUMS_IN_A_LOOP - 1) / SUMS_IN_A_LOOP;
        for (int loop = 0; loop < loops; loop++) {
            List<Sum> some = sums.subList(sums.size() * loop / loops, sums.size() * (loop + 1) / loops);
            ArrayProgram end = new ArrayProgram();
            for (Sum sum : some) {
                end.store(totals.computeIfAbsent(sum, unused -> source.scratch()), end.load(local(some.indexOf(sum))));
            }
            calls.add(source.call(convolution(some, end), vector));
        }
        calls.add(source.calls(complete(sum -> Objects.requireNonNull(totals.get(sum))), vector));
        return source.forRows(rows, Code.all(calls));
    }

    private ArraySource.Convolution convolution(List<Sum> some, ArrayProgram end) {
        ArrayProgram start = new ArrayProgram(), body = new ArrayProgram();
        for (int i = 0; i < some.size(); i++) {
            Sum sum = some.get(i);
            boolean square = sum.a == sum.b && ruleOf(sum.step).rule() == Rule.PRODUCT;
            // An even order has a middle term. The sum of a square takes each pair once, and is doubled in the end.
            Value middle = start.load(numbers.plus(EVEN)).times(square ? 0.5 : 1);
            start.store(local(i), first(start, sum, Index.LOWER).times(middle).times(second(start, sum, Index.LOWER)));
            Value total = first(body, sum, Index.LOWER).fma(second(body, sum, Index.HIGHER), body.load(local(i)));
            body.store(
                    local(i),
                    square ? total : first(body, sum, Index.HIGHER).fma(second(body, sum, Index.LOWER), total));
        }
        return new ArraySource.Convolution(start, body, end);
    }

    /** Returns the first factor of a term at the lower or the higher order, with its weight. */
    private Value first(ArrayProgram code, Sum sum, Index order) {
        Series own = ruleOf(sum.step);
        Value a = code.load(seriesOf(sum.a).by(withRow(order))), j = code.load(orders.by(order));
        if (own.rule() != Rule.POWER) {
            return own.rule() == Rule.FUNCTION ? j.times(a) : a;
        }
        Value factor = code.load(valueAt(own.steps().get(1))),
                negative = code.load(numbers.plus(NEGATIVE)),
                lower = factor.fma(code.load(orders.by(Index.LOWER)), negative);
        // The two weights of a pass have a sum that does not change, which saves a product.
        return (order == Index.LOWER
                        ? lower
                        : code.constant(2).minus(factor).times(negative).minus(lower))
                .times(a);
    }

    private Value second(ArrayProgram code, Sum sum, Index order) {
        return code.load(seriesOf(sum.b).by(withRow(order)));
    }

    private static Index withRow(Index order) {
        return order == Index.LOWER ? Index.ROW_AND_LOWER : Index.ROW_AND_HIGHER;
    }

    /** Returns the program that adds the outer terms of each convolution, step after step. */
    private ArrayProgram complete(Function<Sum, Address> inner) {
        ArrayProgram code = new ArrayProgram();
        Map<Integer, Value> now = new HashMap<>();
        IntFunction<Value> coefficient = step -> now.containsKey(step) ? now.get(step) : code.constant(0);
        recurrences.series.forEach((step, own) -> {
            List<Value> totals = sums.stream()
                    .filter(sum -> sum.step == step)
                    .map(inner)
                    .map(code::load)
                    .toList();
            Value value = own.rule() == Rule.INPUT
                    ? code.load(seriesOf(step).ahead(0))
                    : coefficient(own, totals, coefficient, code);
            now.put(step, value);
            if (own.rule() != Rule.INPUT && series.containsKey(step)) {
                code.store(seriesOf(step).ahead(0), value);
            }
        });
        recurrences.results.forEach(store -> code.store(result(store.column()), coefficient.apply(store.step())));
        return code;
    }

    private Value coefficient(Series own, List<Value> totals, IntFunction<Value> now, ArrayProgram code) {
        IntFunction<Value> first = part -> code.load(valueAt(own.steps().get(part))),
                last = part -> now.apply(own.steps().get(part));
        IntPredicate varies = part -> recurrences.series.containsKey(own.steps().get(part));
        return switch (own.rule()) {
            case SUM ->
                varies.test(0) && varies.test(1)
                        ? last.apply(0).plus(last.apply(1))
                        : last.apply(varies.test(0) ? 0 : 1);
            case DIFFERENCE -> varies.test(1) ? last.apply(0).minus(last.apply(1)) : last.apply(0);
            case MULTIPLE -> first.apply(0).times(last.apply(1));
            case PRODUCT ->
                own.steps().get(0).equals(own.steps().get(1))
                        ? first.apply(0).fma(last.apply(0), totals.get(0)).times(2)
                        : first.apply(1).fma(last.apply(0), first.apply(0).fma(last.apply(1), totals.get(0)));
            case POWER -> {
                Value value = first.apply(3).fma(last.apply(0), totals.get(0).times(overOrder(first.apply(2), code)));
                yield own.steps().size() > 4 ? first.apply(4).ifPositive(value, code.constant(0)) : value;
            }
            default -> {
                Value value = overOrder(totals.stream().reduce(Value::plus).orElseThrow(), code);
                for (int part = 0; part < own.steps().size(); part += 2) {
                    value = first.apply(part + 1).fma(last.apply(part), value);
                }
                yield value;
            }
        };
    }

    private Value overOrder(Value value, ArrayProgram code) {
        return value.fma(code.load(numbers.plus(INVERSE)), value.times(code.load(numbers.plus(INVERSE_LOW))));
    }

    /** Returns where the value of a step at order 0 is, and makes room for it if need be. */
    private Address valueAt(int index) {
        Program.Step step = recurrences.steps.get(index);
        if (series.containsKey(index)) {
            return seriesOf(index);
        }
        if (step.operation() == Operation.CONSTANT) {
            return constants.computeIfAbsent(step.index(), unused -> source.valueOfSystem());
        }
        return step.operation() == Operation.ROW
                ? parameters.computeIfAbsent(step.index(), unused -> source.values(rows))
                : values.computeIfAbsent(index, unused -> source.values(rows));
    }

    private void keep(int step) {
        series.computeIfAbsent(step, unused -> source.series(rows));
    }

    private Address seriesOf(int step) {
        return Objects.requireNonNull(series.get(step));
    }

    private Series ruleOf(int step) {
        return Objects.requireNonNull(recurrences.series.get(step));
    }

    private static Address local(int number) {
        return new Address(Index.LOCAL, -1, number, false);
    }
}
