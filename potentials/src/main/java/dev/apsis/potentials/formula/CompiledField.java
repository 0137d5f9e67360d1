package dev.apsis.potentials.formula;

import static dev.apsis.potentials.formula.Algebra.power;
import static dev.apsis.potentials.formula.Algebra.scale;
import static dev.apsis.potentials.formula.Algebra.sum;
import static dev.apsis.potentials.formula.Distance.R;

import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.potentials.formula.Node.Variable;
import dev.apsis.potentials.internal.kernel.FieldKernel;
import dev.apsis.potentials.internal.kernel.KernelCompiler;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A field compiled from a formula. */
record CompiledField(FieldKernel kernel, Optional<String> source, Set<Conserved> conserves) implements FieldLaw {
    private static final Variable X = new Variable("x", false);
    private static final Variable Y = new Variable("y", false);
    private static final Variable Z = new Variable("z", false);

    static final List<Variable> VARIABLES = List.of(X, Y, Z, R);
    static final List<Variable> VARIABLES_WITH_SOURCE =
            List.of(X, Y, Z, R, new Variable("body_mass", true), new Variable("source_mass", true));

    static CompiledField of(Node energy, Optional<String> source) {
        Node squared = sum(power(X, 2), power(Y, 2), power(Z, 2));
        List<Node> derivatives = Distance.derivatives(
                energy, squared, name -> name.endsWith("mass") ? 1 : 0, CompiledField::gradientAndHessian);
        String site = "(double x, double y, double z, double body_mass, double source_mass";
        String members = "public double energy" + site + ") {\n"
                + Statements.returning(Distance.replace(energy, squared)) + "}\n"
                + "public void gradient" + site + ", double[] out) {\n"
                + Statements.storing(derivatives.subList(0, 3)) + "}\n"
                + "public void hessian" + site + ", double[] out) {\n"
                + Statements.storing(derivatives.subList(3, 9)) + "}\n";
        Set<Conserved> conserved = EnumSet.of(Conserved.ENERGY);
        if (source.isPresent()) {
            conserved.add(Conserved.MOMENTUM);
        }
        if (isSpherical(energy)) {
            conserved.add(Conserved.ANGULAR_MOMENTUM);
        }
        return new CompiledField(
                KernelCompiler.compile(FieldKernel.class, members), source, Collections.unmodifiableSet(conserved));
    }

    private static List<Node> gradientAndHessian(Node energy) {
        Node x = Derivative.of(energy, X);
        Node y = Derivative.of(energy, Y);
        Node z = Derivative.of(energy, Z);
        return List.of(
                x,
                y,
                z,
                Derivative.of(x, X),
                Derivative.of(y, Y),
                Derivative.of(z, Z),
                Derivative.of(x, Y),
                Derivative.of(x, Z),
                Derivative.of(y, Z));
    }

    /** Putting r^2 - y^2 - z^2 for x^2 also finds the symmetry where the user has spelt out x^2 + y^2 + z^2. */
    private static boolean isSpherical(Node energy) {
        Node x = power(sum(power(R, 2), scale(-1, power(Y, 2)), scale(-1, power(Z, 2))), 0.5);
        return !Algebra.substitute(energy, Map.of(X, x)).mentions(Set.of(Y, Z));
    }

    @Override
    public double energy(Site site) {
        return kernel.energy(site.x(), site.y(), site.z(), site.mass(), site.sourceMass());
    }

    @Override
    public void gradient(Site site, double[] gradient) {
        kernel.gradient(site.x(), site.y(), site.z(), site.mass(), site.sourceMass(), gradient);
    }

    @Override
    public void hessian(Site site, double[] hessian) {
        kernel.hessian(site.x(), site.y(), site.z(), site.mass(), site.sourceMass(), hessian);
    }
}
