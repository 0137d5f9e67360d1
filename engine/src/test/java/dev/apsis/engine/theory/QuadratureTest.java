package dev.apsis.engine.theory;

import static dev.apsis.engine.theory.Potentials.differentiated;
import static dev.apsis.engine.theory.Potentials.powers;
import static dev.apsis.engine.theory.Potentials.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.KeplerCase;
import dev.apsis.engine.orbit.KeplerMotion;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the general solver against exact answers, without the closed forms that would otherwise take over. */
class QuadratureTest {
    private static final Map<String, CentralPotential> LAWS = Map.ofEntries(
            Map.entry("-1/r", powers(-1, -1)),
            Map.entry("2*r^2", powers(2, 2)),
            Map.entry("-1/sqrt(r)", powers(-1, -0.5)),
            Map.entry("-1/r - 0.05/r^2", powers(-1, -1, -0.05, -2)),
            Map.entry("-1/r - 0.002/r^3", powers(-1, -1, -0.002, -3)),
            Map.entry("r", powers(1, 1)),
            Map.entry("r^4/4", powers(0.25, 4)),
            Map.entry("log(r)", differentiated(r -> r.log())),
            Map.entry(
                    "-exp(-r/3)/r",
                    differentiated(r -> r.divide(-3).exp().divide(r).negate())),
            Map.entry(
                    "-1/(1 + sqrt(1 + r^2))",
                    differentiated(
                            r -> r.pow(2).add(1).sqrt().add(1).reciprocal().negate())),
            Map.entry("4*(1/r^12 - 1/r^6)", powers(4, -12, -4, -6)),
            Map.entry("2/r", powers(2, -1)),
            Map.entry(
                    "3*exp(-r/2)/r",
                    differentiated(r -> r.divide(-2).exp().multiply(3).divide(r))));

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/central-orbits.csv", numLinesToSkip = 1)
    void matchesTheHighPrecisionTable(ArgumentsAccessor row) {
        CentralPotential energy = Objects.requireNonNull(LAWS.get(row.getString(1)));
        double mass = row.getDouble(2);
        CentralPotential perMass = CentralPotential.of(
                r -> energy.energy(r) / mass, r -> energy.slope(r) / mass, r -> energy.curvature(r) / mass);
        RelativeState start = start(row.getDouble(3), row.getDouble(4), row.getDouble(5));
        OrbitSolution.Outline outline = solve(perMass, start).outline();
        double[] found = {
            outline.least(),
            outline.greatest(),
            outline.radialPeriod(),
            Math.toDegrees(outline.apsidalAngle()),
            Math.toDegrees(outline.deflection())
        };
        for (int i = 0; i < found.length; i++) {
            if (row.get(8 + i) == null) {
                assertThat(Double.isFinite(found[i])).isFalse();
            } else {
                assertThat(found[i] / row.getDouble(8 + i)).isCloseTo(1, within(1e-13));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.apsis.engine.KeplerCase#all")
    void followsEveryConicOfTheKeplerTable(KeplerCase row) {
        RelativeState start = new RelativeState(row.position(), row.velocity());
        RelativeState closedForm = CentralOrbit.of(powers(-row.k(), -1), start).stateAt(row.time());
        row.assertReached(closedForm.position(), closedForm.velocity());
        assertClose(solve(powers(-row.k(), -1), start).stateAt(row.time()), closedForm, 10 * row.tolerance());
    }

    @Property(tries = 150, seed = "1")
    void agreesWithKeplerFromAnyStart(
            @ForAll @DoubleRange(min = -14, max = 0.3) double logRadialSpeed,
            @ForAll boolean inward,
            @ForAll @DoubleRange(min = 0.01, max = 1.6) double tangentialSpeed,
            @ForAll @DoubleRange(min = -20, max = 20) double time) {
        RelativeState start = start(1, (inward ? -1 : 1) * Math.pow(10, logRadialSpeed), tangentialSpeed);
        KeplerMotion exact = new KeplerMotion(1, start.position(), start.velocity()).after(time);
        assertClose(
                solve(powers(-1, -1), start).stateAt(time),
                new RelativeState(exact.position(), exact.velocity()),
                1e-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 4e-4, 1e-6, 1e-9, 1e-13})
    void keepsItsDigitsAsTheOrbitNearsACircle(double radialSpeed) {
        // With V = -1/r + 1.5/r^2 the radial motion is Kepler's with h^2 + 3 in place of h^2.
        OrbitSolution.Outline outline =
                solve(powers(-1, -1, 1.5, -2), start(4, radialSpeed, 0.25)).outline();
        double a = 1 / (0.25 - radialSpeed * radialSpeed);
        assertThat(outline.apsidalAngle()).isCloseTo(Math.PI, within(1e-12));
        assertThat(outline.radialPeriod()).isCloseTo(2 * Math.PI * Math.pow(a, 1.5), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0", "1, -0.3, 0", "1, 0, 0", "1, 0.4, 0.7"})
    void passesThroughASmoothCentre(double r, double radialSpeed, double tangentialSpeed) {
        RelativeState start = start(r, radialSpeed, tangentialSpeed);
        OrbitSolution solved = solve(powers(0.5, 2), start);
        for (double time : new double[] {-7, 0.3, 2, 4, 11}) {
            assertClose(solved.stateAt(time), new HarmonicEllipse(1, start).stateAt(time), 1e-12);
        }
    }

    private static OrbitSolution solve(CentralPotential potential, RelativeState start) {
        RadialEquation equation = RadialEquation.of(potential, start);
        return new QuadratureSolution(equation, OrbitalPlane.of(start, equation.h()));
    }

    private static void assertClose(RelativeState found, RelativeState expected, double tolerance) {
        assertThat(found.position().minus(expected.position()).norm() / expected.radius())
                .isLessThan(tolerance);
        assertThat(found.velocity().minus(expected.velocity()).norm()
                        / expected.velocity().norm())
                .isLessThan(tolerance);
    }
}
