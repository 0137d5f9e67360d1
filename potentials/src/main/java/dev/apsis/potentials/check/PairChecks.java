package dev.apsis.potentials.check;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import java.util.Arrays;
import java.util.List;

/** The tests of a pair law. Its symmetries hold by construction. */
final class PairChecks {
    private static final double[] DISTANCES = {0.83, 1.37, 2.21, 3.14};

    private PairChecks() {}

    static void check(PairLaw law, Findings findings) {
        double[] squares = Arrays.stream(DISTANCES).map(r -> r * r).toArray();
        double[] factors = new double[squares.length];
        double[] energies = new double[squares.length];
        law.forceFactors(squares.clone(), factors, squares.length);
        law.energies(squares.clone(), energies, squares.length);
        for (int i = 0; i < DISTANCES.length; i++) {
            double r = DISTANCES[i];
            findings.derivative(Findings.FORCE, law.slope(r), t -> law.energy(r + t));
            findings.derivative(Findings.SECOND_DERIVATIVE, law.curvature(r), t -> law.slope(r + t));
            findings.same("block of forces against single ones", factors[i] * r, law.slope(r));
            findings.same("block of energies against single ones", energies[i], law.energy(r));
        }
    }

    static void check(PairFamily family, List<Body> bodies, Findings findings) {
        for (int i = 0; i < bodies.size(); i++) {
            Body first = bodies.get(i);
            Body second = bodies.get((i + 1) % bodies.size());
            PairLaw law = family.between(first, second);
            check(law, findings);
            for (double r : DISTANCES) {
                findings.same(
                        Findings.THIRD_LAW,
                        law.slope(r),
                        family.between(second, first).slope(r));
            }
        }
    }
}
