package dev.apsis.potentials.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.ArrayLaw;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.force.PairLaw;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that a few distances and one call do not show. */
class SubtleFaultsTest {

    private record Shape(DoubleUnaryOperator u, DoubleUnaryOperator first, DoubleUnaryOperator second, int smoothness)
            implements PairLaw {
        Shape(DoubleUnaryOperator u, DoubleUnaryOperator first, DoubleUnaryOperator second) {
            this(u, first, second, Integer.MAX_VALUE);
        }

        @Override
        public Coupling coupling() {
            return Coupling.MASSES;
        }

        @Override
        public double energy(double r) {
            return u.applyAsDouble(r);
        }

        @Override
        public double slope(double r) {
            return first.applyAsDouble(r);
        }

        @Override
        public double curvature(double r) {
            return second.applyAsDouble(r);
        }
    }

    private static List<String> failures(Law law) {
        return LawChecker.check(law).findings().stream()
                .filter(finding -> !finding.passed())
                .map(Finding::test)
                .toList();
    }

    private static ArrayLaw pushing(DoubleSupplier amount) {
        return bodies -> arrays -> arrays.ax()[0] += amount.getAsDouble();
    }

    @Test
    void aForceOfZeroFails() {
        assertThat(failures(new Shape(r -> 1, r -> 0, r -> 0))).containsExactly("law does something");
        assertThat(failures(pushing(() -> 0))).containsExactly("law does something");
    }

    @Test
    void aForceThatIsNoNumberFails() {
        assertThat(failures(pushing(() -> Double.NaN))).contains(Findings.FINITE);
        assertThat(failures(new Shape(r -> -1 / r, r -> r > 50 ? Double.NaN : 1 / (r * r), r -> -2 / (r * r * r))))
                .contains(Findings.FINITE);
    }

    @Test
    void aLawThatChangesBetweenCallsFails() {
        AtomicLong calls = new AtomicLong();

        assertThat(failures(pushing(() -> 1 + 1e-14 * calls.incrementAndGet()))).contains(Findings.REPEATS);
        assertThat(failures(new Shape(
                        r -> -1 / r, r -> (1 + 1e-15 * calls.incrementAndGet()) / (r * r), r -> -2 / (r * r * r))))
                .contains(Findings.REPEATS);
    }

    @ParameterizedTest
    @CsvSource({"3.3, 1e9", "2000, 1e9", "0, 0.01"})
    void aWrongSignFarFromOneFails(double from, double to) {
        DoubleUnaryOperator sign = r -> r > from && r < to ? -1 : 1;

        assertThat(failures(new Shape(
                        r -> -1 / r,
                        r -> sign.applyAsDouble(r) / (r * r),
                        r -> -2 * sign.applyAsDouble(r) / (r * r * r))))
                .containsExactly(Findings.FORCE + ", far from r = 1");
    }

    @ParameterizedTest
    @CsvSource({"0.01, 2", "0.1, 2", "0.1, 99"})
    void aSplineTablePassesAndItsRangeIsReported(double spacing, int smoothness) {
        double[] r = IntStream.rangeClosed(0, (int) (6 / spacing))
                .mapToDouble(i -> 0.13 + i * spacing)
                .toArray();
        PolynomialSplineFunction
                u =
                        new SplineInterpolator()
                                .interpolate(
                                        r,
                                        DoubleStream.of(r)
                                                .map(x -> -StrictMath.exp(-x) / x)
                                                .toArray()),
                slope = u.polynomialSplineDerivative();
        Verdict verdict = LawChecker.check(
                new Shape(u::value, slope::value, slope.polynomialSplineDerivative()::value, smoothness));

        verdict.assertPassed();
        assertThat(verdict.skipped()).singleElement().asString().contains("0.00011", "1.1e+04");
    }

    @Test
    void aForceWithJumpsPassesIfItSaysSo() {
        Verdict verdict = LawChecker.check(new Shape(r -> Math.abs(r - 1.37), r -> r < 1.37 ? -1 : 1, r -> 0, 0));

        verdict.assertPassed();
        assertThat(verdict.skipped()).anyMatch(reason -> reason.contains("jumps"));
    }

    @Test
    void aWrongRateOfWorkFails() {
        assertThat(failures(new ArrayLaw() {
                    @Override
                    public List<String> variables() {
                        return List.of(Body.WORK);
                    }

                    @Override
                    public Evaluator prepare(List<Body> bodies) {
                        return arrays -> arrays.ax()[0] += 1;
                    }
                }))
                .containsExactly("energy less work over a short run");
    }
}
