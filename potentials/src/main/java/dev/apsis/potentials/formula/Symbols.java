package dev.apsis.potentials.formula;

import dev.apsis.engine.force.PerBody;
import dev.apsis.potentials.formula.Node.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The names that the formulas of one law may use. */
final class Symbols {

    static final Variable T = new Variable("t", false);
    static final Variable X = new Variable("x", false), Y = new Variable("y", false), Z = new Variable("z", false);
    static final Variable VX = new Variable("vx", false),
            VY = new Variable("vy", false),
            VZ = new Variable("vz", false),
            V = new Variable("v", true);
    static final Variable BODY_MASS = new Variable("body_mass", true),
            SOURCE_MASS = new Variable("source_mass", true),
            PAIR_MASS = new Variable("pair_mass", true);
    static final Variable BODY_RADIUS = new Variable("body_radius", true),
            BODY_CHARGE = new Variable("body_charge", false);

    private final Map<String, Node> names = new HashMap<>();
    private final Map<Variable, PerBody<Double>> perBody = new LinkedHashMap<>();

    /**
     * Takes the variables, further ones that give way to a value of the same name, and the values.
     *
     * @param values numbers, numbers per body, or formulas in the variables, the numbers, and the formulas before them
     */
    Symbols(List<Variable> variables, List<Variable> unlessTaken, Map<String, ?> values) {
        variables.forEach(variable -> names.put(variable.name(), variable));
        unlessTaken.stream()
                .filter(variable -> !values.containsKey(variable.name()))
                .forEach(variable -> names.put(variable.name(), variable));
        new TreeMap<>(values).forEach((name, value) -> {
            if (!(value instanceof String)) {
                define(name, nodeOf(name, value));
            }
        });
        values.forEach((name, value) -> {
            if (value instanceof String formula) {
                define(name, parse(formula));
            }
        });
    }

    Node parse(String formula) {
        return Parser.parse(formula, names);
    }

    /** Returns the values that differ from body to body, in the order of their names. */
    Map<Variable, PerBody<Double>> perBody() {
        return perBody;
    }

    private Node nodeOf(String name, Object value) {
        PerBody<Double> own = value instanceof PerBody<?> given
                ? given.map(number -> ((Number) number).doubleValue())
                : PerBody.all(((Number) value).doubleValue());
        if (own.named().isEmpty() && own.others().isPresent()) {
            return Algebra.constant(own.others().get());
        }
        // The blank keeps it apart from the variables that the engine supplies.
        Variable variable = new Variable(" " + name, false);
        perBody.put(variable, own);
        return variable;
    }

    private void define(String name, Node node) {
        if (!Parser.isFreeName(name) || names.put(name, node) != null) {
            throw new FormulaException("A parameter cannot be named '" + name
                    + "'. Use letters, digits and '_', and not the name of a variable or function");
        }
    }
}
