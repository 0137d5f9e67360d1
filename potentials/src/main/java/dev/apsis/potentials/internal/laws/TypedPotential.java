package dev.apsis.potentials.internal.laws;

import dev.apsis.engine.force.Law;
import dev.apsis.potentials.Arguments;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.ParameterException;
import dev.apsis.potentials.Potential;
import dev.apsis.potentials.formula.FormulaException;
import dev.apsis.potentials.formula.FormulaLaws;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A potential whose energy the user types. */
abstract sealed class TypedPotential implements Potential {
    private static final Parameter<Map<String, Double>> NUMBERS =
            Parameter.namedNumbers("parameters", "Named numbers that V may use");

    abstract List<Law> compile(Arguments arguments);

    @Override
    public final List<Law> laws(Arguments arguments) {
        try {
            return compile(arguments);
        } catch (FormulaException e) {
            throw new ParameterException("V", String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, Double> values(Arguments arguments, Map<String, Double> constants) {
        Map<String, Double> values = new HashMap<>(constants);
        arguments.get(NUMBERS).forEach((name, value) -> {
            if (values.put(name, value) != null) {
                throw new ParameterException(
                        NUMBERS.name(), "'" + name + "' comes from the units. Give the parameter another name");
            }
        });
        return values;
    }

    static final class Pair extends TypedPotential {
        private static final Parameter<String> ENERGY = Parameter.text(
                        "V", "The energy of a pair, in r, m1, m2, q1, q2, G, ke and the parameters")
                .withExample("-G*m1*m2/sqrt(r^2 + 0.3) + ke*q1*q2*exp(-r/2) + 0.1*(m1 + m2)*log(r)");

        @Override
        public String description() {
            return "Any energy between two bodies, typed as a formula";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(ENERGY, NUMBERS);
        }

        @Override
        List<Law> compile(Arguments arguments) {
            Map<String, Double> constants = Map.of(
                    "G",
                    arguments.constants().gravitational(),
                    "ke",
                    arguments.constants().coulomb());
            return FormulaLaws.pair(arguments.get(ENERGY), values(arguments, constants));
        }
    }

    static final class Field extends TypedPotential {
        private static final Parameter<String> ENERGY = Parameter.text(
                        "V", "The energy per unit mass, in x, y, z, r, G and the parameters")
                .withExample("-G/sqrt(x^2 + y^2 + (0.7 + sqrt(z^2 + 0.2))^2) + 0.4*log(1 + r^2)");
        private static final Parameter<String> SOURCE = Parameter.body(
                        "source", "The body that carries the field; V may then use source_mass and body_mass")
                .optional();

        @Override
        public String description() {
            return "Any energy per unit mass, typed as a formula of position";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(ENERGY, NUMBERS, SOURCE);
        }

        @Override
        List<Law> compile(Arguments arguments) {
            String energy = arguments.get(ENERGY);
            Map<String, Double> values =
                    values(arguments, Map.of("G", arguments.constants().gravitational()));
            return List.of(arguments
                    .find(SOURCE)
                    .map(source -> FormulaLaws.field(energy, values, source))
                    .orElseGet(() -> FormulaLaws.field(energy, values)));
        }
    }
}
