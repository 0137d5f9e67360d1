package dev.apsis.potentials.formula;

import static dev.apsis.potentials.formula.Distance.R;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.potentials.formula.Node.Variable;
import dev.apsis.potentials.internal.kernel.KernelCompiler;
import dev.apsis.potentials.internal.kernel.PairKernel;
import java.util.List;

/** A pair law compiled from a formula. The masses and charges matter only in a member of a {@link #family()}. */
record CompiledPair(Coupling coupling, PairKernel kernel, double m1, double m2, double q1, double q2)
        implements PairLaw {
    private static final Variable S = new Variable("s", true);

    static CompiledPair of(Coupling coupling, Node shape) {
        return new CompiledPair(coupling, KernelCompiler.compile(PairKernel.class, source(shape)), 0, 0, 0, 0);
    }

    static String source(Node shape) {
        Node slope = Derivative.of(shape, R);
        // u'(r) / r = 2 du/ds, with s = r^2.
        Node factor = Distance.derivatives(
                        shape,
                        S,
                        name -> name.equals(S.name()) ? 0 : 1,
                        energy -> List.of(Algebra.scale(2, Derivative.of(energy, S))))
                .get(0);
        return scalar("energy", shape)
                + scalar("slope", slope)
                + scalar("curvature", Derivative.of(slope, R))
                + block("forceFactors", factor)
                + block("energies", Distance.replace(shape, S));
    }

    private static String scalar(String name, Node value) {
        return "public double " + name + "(double r, double m1, double m2, double q1, double q2) {\n"
                + Statements.returning(value) + "}\n";
    }

    private static String block(String name, Node value) {
        return "public void " + name
                + "(double[] in, double[] out, int count, double m1, double m2, double q1, double q2) {\n"
                + Statements.mapping(S, value) + "}\n";
    }

    PairFamily family() {
        record Family(Coupling coupling, PairKernel kernel) implements PairFamily {
            @Override
            public PairLaw between(Body first, Body second) {
                return new CompiledPair(coupling, kernel, first.mass(), second.mass(), first.charge(), second.charge());
            }
        }
        return new Family(coupling, kernel);
    }

    @Override
    public double energy(double r) {
        return kernel.energy(r, m1, m2, q1, q2);
    }

    @Override
    public double slope(double r) {
        return kernel.slope(r, m1, m2, q1, q2);
    }

    @Override
    public double curvature(double r) {
        return kernel.curvature(r, m1, m2, q1, q2);
    }

    @Override
    public void forceFactors(double[] squaredDistances, double[] factors, int count) {
        kernel.forceFactors(squaredDistances, factors, count, m1, m2, q1, q2);
    }

    @Override
    public void energies(double[] squaredDistances, double[] energies, int count) {
        kernel.energies(squaredDistances, energies, count, m1, m2, q1, q2);
    }
}
