package dev.apsis.potentials.formula;

import static dev.apsis.potentials.formula.Algebra.constant;
import static dev.apsis.potentials.formula.Algebra.power;
import static dev.apsis.potentials.formula.Algebra.sum;

import dev.apsis.potentials.formula.Node.Variable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Rewrites an energy in the squared distance, in which r^2 needs no square root and has no 0/0 at the centre. */
final class Distance {
    static final Variable R = new Variable("r", true);

    /** Too small to change any real squared distance, yet large enough that 1 / r^5 stays finite. */
    private static final double NUDGE = 1e-100;

    private Distance() {}

    static Node replace(Node energy, Node squared) {
        return Algebra.substitute(energy, Map.of(R, power(squared, 0.5)));
    }

    /**
     * Returns the energy to take derivatives of. Where it is finite at the centre but they are not, as cos(r) gives
     * sin(r) / r, they are taken a hair away from it. A true singularity stays one, so that the run fails there.
     *
     * @param centre values of the variables at which the distance is zero
     */
    static Node differentiable(
            Node energy, Node squared, ToDoubleFunction<String> centre, Function<Node, List<Node>> differentiate) {
        Node exact = replace(energy, squared);
        boolean removable = Double.isFinite(exact.evaluate(centre))
                && !differentiate.apply(exact).stream()
                        .allMatch(derivative -> Double.isFinite(derivative.evaluate(centre)));
        return removable ? replace(energy, sum(squared, constant(NUDGE))) : exact;
    }
}
