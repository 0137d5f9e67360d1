package dev.apsis.potentials.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.force.TimeFactor;
import dev.apsis.potentials.check.LawChecker;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BranchesAndTablesTest {
    @Property(tries = 50, seed = "38")
    void aSplineIsExactForAPolynomialThatItsPointsDetermine(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int points) {
        Random random = new Random(seed);
        double a = points > 3 ? random.nextGaussian() : 0,
                b = points > 2 ? random.nextGaussian() : 0,
                c = random.nextGaussian();
        double[] x = DoubleStream.iterate(-1, last -> last + 0.05 + random.nextDouble() / 3)
                .limit(points)
                .toArray();
        Spline table = new Spline(
                x, DoubleStream.of(x).map(at -> ((a * at + b) * at + c) * at).toArray());
        TimeFactor factor = FormulaLaws.factor("f(t)", Map.of("f", table));
        double t = x[0] + random.nextDouble() * (x[points - 1] - x[0]);
        assertThat(factor.at(t)).isCloseTo(((a * t + b) * t + c) * t, within(1e-10));
        assertThat(factor.rate(t)).isCloseTo((3 * a * t + 2 * b) * t + c, within(1e-9));
    }

    @Property(tries = 30, seed = "38")
    void branchesAgreeWithJava(@ForAll @IntRange(min = -3, max = 3) int t, @ForAll @IntRange(min = -3, max = 3) int k) {
        Map<String, Double> expected = Map.of(
                "if(t < k, 2, 3)", t < k ? 2.0 : 3,
                "if(t <= k, 2, 3)", t <= k ? 2.0 : 3,
                "if(t > k, 2, 3)", t > k ? 2.0 : 3,
                "if(t >= k, 2, 3)", t >= k ? 2.0 : 3,
                "if(t > 0, log(t), k)", t > 0 ? Math.log(t) : k,
                "min(t, k, 1)", Math.min(Math.min(t, k), 1.0),
                "max(t, k)", (double) Math.max(t, k),
                "atan2(t + 0.5, k)", Math.atan2(t + 0.5, k));
        expected.forEach((formula, value) -> assertThat(
                        FormulaLaws.factor(formula, Map.of("k", (double) k)).at(t))
                .as(formula)
                .isCloseTo(value, within(1e-15)));
    }

    @Test
    void theirDerivativesPassTheChecker() {
        Spline table = new Spline(new double[] {0, 0.5, 1.1, 2, 3.5, 6}, new double[] {1, 0.7, 0.9, 0.2, -0.1, 0});
        LawChecker.check(FormulaLaws.field(
                        "f(r) + 0.1*atan2(z, 3 + x^2) + 0.1*if(x > 1, (x - 1)^3.5, 0)", Map.of("f", table)))
                .assertPassed();
        FormulaLaws.pair("m1*m2*f(r) + max(r - 1.9, 0)^3", Map.of("f", table))
                .forEach(law -> LawChecker.check(law).assertPassed());
    }
}
