package dev.apsis.potentials.formula;

import dev.apsis.potentials.formula.Node.Call;
import dev.apsis.potentials.formula.Node.Constant;
import dev.apsis.potentials.formula.Node.Product;
import dev.apsis.potentials.formula.Node.Sum;
import dev.apsis.potentials.formula.Node.Variable;
import dev.apsis.potentials.internal.kernel.Program;
import dev.apsis.potentials.internal.kernel.Program.Value;
import dev.apsis.potentials.internal.kernel.Routine;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Turns trees into steps of a program, and also their changes along a displacement of the variables. */
final class Lowering {

    private static final int MAX_UNROLLED_EXPONENT = 64;

    private final Program program;

    /** The values whose square root is needed. */
    private final Set<Value> rooted = new HashSet<>();

    private final Function<Variable, Value> variables;
    private final Function<Variable, Optional<Value>> displacements;
    private final IdentityHashMap<Node, Value> values = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Optional<Value>> changes = new IdentityHashMap<>();

    Lowering(Program program, Function<Variable, Value> variables, Function<Variable, Optional<Value>> displacements) {
        this.program = program;
        this.variables = variables;
        this.displacements = displacements;
    }

    /** Returns a routine from variables, as columns in this order, to the values of some trees. */
    static Routine atPoint(List<Variable> columns, List<Node> results) {
        Program program = new Program();
        Lowering lowering =
                new Lowering(program, variable -> program.row(columns.indexOf(variable)), variable -> Optional.empty());
        for (int i = 0; i < results.size(); i++) {
            program.store(i, lowering.valueOf(results.get(i)));
        }
        Routine routine = program.finish();
        if (routine.size() > Routine.MAX_POINT_STEPS) {
            throw new FormulaException("The formula is too large to compile. Split it into several");
        }
        return routine;
    }

    /** Takes the roots that some trees need first, so that their inverse powers can use them. */
    void takeRoots(Collection<Node> nodes) {
        for (Node node : nodes) {
            if (!values.containsKey(node)) {
                takeRoots(node.operands());
            }
            if (node instanceof Product product) {
                product.powers().forEach((base, exponent) -> {
                    if (exponent == 0.5) {
                        power(valueOf(base), exponent);
                    }
                });
            }
        }
    }

    Value valueOf(Node node) {
        Value value = values.get(node);
        if (value == null) {
            value = lower(node);
            values.put(node, value);
        }
        return value;
    }

    /** Returns the change of a tree, or empty if that is zero. */
    Optional<Value> changeOf(Node node) {
        Optional<Value> change = changes.getOrDefault(node, Optional.empty());
        if (!changes.containsKey(node)) {
            change = differentiate(node);
            changes.put(node, change);
        }
        return change;
    }

    private Value lower(Node node) {
        if (node instanceof Constant constant) {
            return program.constant(constant.value());
        }
        if (node instanceof Sum sum) {
            Value total =
                    weighted(sum.terms(), term -> Optional.of(valueOf(term))).orElseThrow();
            return sum.constant() == 0 ? total : total.plus(program.constant(sum.constant()));
        }
        if (node instanceof Product product) {
            return product(product.powers());
        }
        return node instanceof Call call ? call(call) : variables.apply((Variable) node);
    }

    private Optional<Value> differentiate(Node node) {
        if (node instanceof Sum sum) {
            return weighted(sum.terms(), this::changeOf);
        }
        if (node instanceof Product product) {
            return weighted(
                    product.powers(),
                    base -> changeOf(base).map(change -> {
                        Map<Node, Double> lowered = new LinkedHashMap<>(product.powers());
                        lowered.computeIfPresent(base, (same, exponent) -> exponent == 1 ? null : exponent - 1);
                        return lowered.isEmpty() ? change : product(lowered).times(change);
                    }));
        }
        if (node instanceof Call call) {
            return changeOf(call.argument())
                    .map(change -> valueOf(Derivative.outer(call)).times(change));
        }
        return node instanceof Variable variable ? displacements.apply(variable) : Optional.empty();
    }

    private static Optional<Value> weighted(Map<Node, Double> weights, Function<Node, Optional<Value>> terms) {
        Value total = null;
        for (Map.Entry<Node, Double> entry : weights.entrySet()) {
            Value term = terms.apply(entry.getKey()).orElse(null);
            if (term != null) {
                total = total == null
                        ? term.times(entry.getValue())
                        : entry.getValue() == -1 ? total.minus(term) : total.plus(term.times(entry.getValue()));
            }
        }
        return Optional.ofNullable(total);
    }

    private Value product(Map<Node, Double> powers) {
        return powers.entrySet().stream()
                .map(power -> power(valueOf(power.getKey()), power.getValue()))
                .reduce(Value::times)
                .orElseThrow();
    }

    private Value call(Call call) {
        // A power with a variable exponent is held as exp(y log x), which would multiply the rounding of the logarithm.
        for (Map.Entry<Node, Double> factor : call.function() == Elementary.EXP
                ? Algebra.powersOf(call.argument()).entrySet()
                : Set.<Map.Entry<Node, Double>>of()) {
            if (factor.getValue() == 1 && factor.getKey() instanceof Call log && log.function() == Elementary.LOG) {
                return program.function(
                        "pow",
                        valueOf(log.argument()),
                        valueOf(Algebra.product(call.argument(), Algebra.power(log, -1))));
            }
        }
        Value argument = valueOf(call.argument());
        return call.function() == Elementary.ABS
                ? argument.abs()
                : call.function().runsInLanes()
                        ? program.function(call.function().word(), argument)
                        : program.call(call.function().javaMethod(), argument);
    }

    /** All negative powers of a base share one division. Quarters count too, since sqrt(r) is s^(1/4). */
    private Value power(Value base, double exponent) {
        if (!Algebra.isWhole(4 * exponent) || Math.abs(exponent) > MAX_UNROLLED_EXPONENT) {
            return program.function("pow", base, program.constant(exponent));
        }
        if (exponent < 0 && !Algebra.isWhole(exponent) && Algebra.isWhole(2 * exponent) && rooted.contains(base)) {
            // The root is there anyway, and the divider is what a field waits for.
            return power(base.inverse(), 0.5 - exponent).times(base.sqrt());
        }
        if (exponent < 0) {
            return power(base.inverse(), -exponent);
        }
        if (exponent < 1) {
            rooted.add(base);
            return power(base.sqrt(), 2 * exponent);
        }
        double whole = Math.floor(exponent);
        if (whole < exponent) {
            return power(base, whole).times(power(base, exponent - whole));
        }
        if (exponent % 2 == 1) {
            return exponent == 1 ? base : base.times(power(base, exponent - 1));
        }
        Value half = power(base, exponent / 2);
        return half.times(half);
    }
}
