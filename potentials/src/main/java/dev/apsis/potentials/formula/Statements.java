package dev.apsis.potentials.formula;

import dev.apsis.potentials.formula.Node.Call;
import dev.apsis.potentials.formula.Node.Constant;
import dev.apsis.potentials.formula.Node.Product;
import dev.apsis.potentials.formula.Node.Sum;
import dev.apsis.potentials.formula.Node.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes trees as Java statements of one operation each, and never writes the same operation twice. The text holds
 * only numbers, operators and names of our own: a user's names were replaced by their values in parsing.
 */
final class Statements {
    private static final int MAX_UNROLLED_EXPONENT = 64;

    private final Map<String, String> locals = new LinkedHashMap<>();

    /** Returns the body of a method that returns the node's value. */
    static String returning(Node node) {
        Statements statements = new Statements();
        String value = statements.valueOf(node);
        return statements + "return " + value + ";\n";
    }

    /** Returns statements that store the nodes' values in {@code out[0]} and onward. */
    static String storing(List<Node> nodes) {
        Statements statements = new Statements();
        StringBuilder stores = new StringBuilder();
        for (int i = 0; i < nodes.size(); i++) {
            stores.append("out[" + i + "] = " + statements.valueOf(nodes.get(i)) + ";\n");
        }
        return statements.toString() + stores;
    }

    /** Returns a plain counted loop, which the JIT vectorises, from {@code in} to {@code out}. */
    static String mapping(Variable input, Node node) {
        Statements statements = new Statements();
        String value = statements.valueOf(node);
        return "for (int i = 0; i < count; i++) {\ndouble " + input.name() + " = in[i];\n" + statements + "out[i] = "
                + value + ";\n}\n";
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        locals.forEach((operation, local) -> text.append("double " + local + " = " + operation + ";\n"));
        return text.toString();
    }

    private String valueOf(Node node) {
        if (node instanceof Constant constant) {
            return literal(constant.value());
        }
        if (node instanceof Sum sum) {
            return sum(sum);
        }
        if (node instanceof Product product) {
            return product.powers().entrySet().stream()
                    .map(power -> power(valueOf(power.getKey()), power.getValue()))
                    .reduce(this::times)
                    .orElseThrow();
        }
        if (node instanceof Call call) {
            return local(call.function().javaMethod() + "(" + valueOf(call.argument()) + ")");
        }
        return ((Variable) node).name();
    }

    /** Terms are subtracted, because the JIT reorders the operands of an addition and then fails to vectorise it. */
    private String sum(Sum sum) {
        List<String> terms = new ArrayList<>();
        sum.terms().forEach((term, coefficient) -> {
            double factor = terms.isEmpty() ? coefficient : -coefficient;
            terms.add(factor == 1 ? valueOf(term) : times(literal(factor), valueOf(term)));
        });
        String total = terms.stream().reduce((a, b) -> local(a + " - " + b)).orElseThrow();
        return sum.constant() == 0 ? total : local(total + " + " + literal(sum.constant()));
    }

    /** All negative powers of a base share one division. Quarters count too, since sqrt(r) is s^(1/4). */
    private String power(String base, double exponent) {
        if (!Algebra.isWhole(4 * exponent) || Math.abs(exponent) > MAX_UNROLLED_EXPONENT) {
            return local("StrictMath.pow(" + base + ", " + literal(exponent) + ")");
        }
        if (exponent < 0) {
            return power(local("1.0 / " + base), -exponent);
        }
        if (exponent < 1) {
            return power(local("Math.sqrt(" + base + ")"), 2 * exponent);
        }
        double whole = Math.floor(exponent);
        if (whole < exponent) {
            return times(power(base, whole), power(base, exponent - whole));
        }
        if (exponent % 2 == 1) {
            return exponent == 1 ? base : times(base, power(base, exponent - 1));
        }
        String half = power(base, exponent / 2);
        return times(half, half);
    }

    private String times(String first, String second) {
        return local(first + " * " + second);
    }

    private String local(String operation) {
        return locals.computeIfAbsent(operation, unused -> "t" + locals.size());
    }

    private static String literal(double value) {
        return "(" + value + ")";
    }
}
