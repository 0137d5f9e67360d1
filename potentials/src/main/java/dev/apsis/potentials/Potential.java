package dev.apsis.potentials;

import dev.apsis.engine.force.Law;
import java.util.List;
import java.util.function.Function;

/** A kind of force law as a scenario names it: it declares parameters, and turns their values into laws. */
public interface Potential {
    /** Returns one line for the catalogue. */
    String description();

    /** Returns the parameters. None may be named {@code type} or {@code between}. */
    List<Parameter<?>> parameters();

    /**
     * Returns the laws whose sum this potential is.
     *
     * @throws ParameterException for values that make no sense together
     */
    List<Law> laws(Arguments arguments);

    /** Returns a potential that is one law, written by hand. */
    static Potential of(String description, Function<Arguments, Law> factory, Parameter<?>... parameters) {
        return new DeclaredPotential(description, List.of(parameters), factory.andThen(List::of));
    }
}
