package dev.apsis.potentials.formula;

import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Law;
import dev.apsis.potentials.formula.Node.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Compiles an energy, written as for {@link Expression}, to laws whose force and second derivative are its exact
 * derivatives. Each method takes the values of the formula's other names, and throws {@link FormulaException}.
 */
public final class FormulaLaws {
    private FormulaLaws() {}

    /** Returns laws that sum to an energy in {@code r}, {@code m1}, {@code m2}, {@code q1} and {@code q2}. */
    public static List<Law> pair(String energy, Map<String, Double> values) {
        Node node = parse(energy, PairFormula.VARIABLES, values);
        return compiled(() -> PairFormula.laws(node));
    }

    /** Returns the field with an energy per unit mass in {@code x}, {@code y}, {@code z} and {@code r}. */
    public static FieldLaw field(String energy, Map<String, Double> values) {
        Node node = parse(energy, CompiledField.VARIABLES, values);
        return compiled(() -> CompiledField.of(node, Optional.empty()));
    }

    /** Returns such a field around a body. Its energy may also use {@code source_mass} and {@code body_mass}. */
    public static FieldLaw field(String energy, Map<String, Double> values, String source) {
        Node node = parse(energy, CompiledField.VARIABLES_WITH_SOURCE, values);
        return compiled(() -> CompiledField.of(node, Optional.of(source)));
    }

    private static Node parse(String energy, List<Variable> variables, Map<String, Double> values) {
        Map<String, Node> names = new HashMap<>();
        variables.forEach(variable -> names.put(variable.name(), variable));
        new TreeMap<>(values).forEach((name, value) -> {
            if (!Parser.isFreeName(name) || names.put(name, Algebra.constant(value)) != null) {
                throw new FormulaException("A parameter cannot be named '" + name
                        + "'. Use letters, digits and '_', and not the name of a variable or function");
            }
        });
        return Parser.parse(energy, names);
    }

    private static <T> T compiled(Supplier<T> compilation) {
        try {
            return compilation.get();
        } catch (IllegalStateException e) {
            FormulaException refusal =
                    new FormulaException("The formula is too large to compile. Split it into several");
            refusal.initCause(e);
            throw refusal;
        }
    }
}
