package dev.apsis.potentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.random.CounterRandom;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionTest {
    private static final int DRAWS = 20_000;

    /** Kolmogorov's statistic times the root of the count passes this once in a hundred. */
    private static final double CRITICAL = 1.63;

    record Known(Distribution distribution, DoubleUnaryOperator shareBelow) {}

    static Stream<Known> known() {
        return Stream.of(
                new Known(Distribution.uniform(-2, 3), x -> (x + 2) / 5),
                new Known(Distribution.logUniform(0.1, 1000), x -> (Math.log10(x) + 1) / 4),
                new Known(Distribution.normal(4, 0.5), new NormalDistribution(4, 0.5)::cumulativeProbability),
                new Known(Distribution.rayleigh(3), x -> 1 - Math.exp(-x * x / 18)),
                new Known(Distribution.powerLaw(0, 2, 1), x -> x * x / 4),
                new Known(Distribution.powerLaw(1, 10, -2), x -> (1 - 1 / x) / 0.9),
                new Known(Distribution.powerLaw(1, 100, -1), x -> Math.log10(x) / 2),
                new Known(Distribution.thermal(), e -> e * e),
                new Known(Distribution.isotropic(), i -> (1 - Math.cos(Math.toRadians(i))) / 2),
                new Known(Distribution.kroupa(2), m -> starsBelow(m / 2) / starsBelow(100)));
    }

    /** The integral of m^-1.3 up to half a sun, and of 0.5 m^-2.3 beyond. */
    private static double starsBelow(double mass) {
        return (Math.pow(0.08, -0.3) - Math.pow(Math.min(mass, 0.5), -0.3)) / 0.3
                + 0.5 * (Math.pow(0.5, -1.3) - Math.pow(Math.max(mass, 0.5), -1.3)) / 1.3;
    }

    private static double kolmogorov(DoubleStream draws, DoubleUnaryOperator shareBelow) {
        double[] shares = draws.sorted().map(shareBelow).toArray();
        return Math.sqrt(shares.length)
                * IntStream.range(0, shares.length)
                        .mapToDouble(i ->
                                Math.max(shares[i] - (double) i / shares.length, (i + 1.0) / shares.length - shares[i]))
                        .max()
                        .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("known")
    void passesTheKolmogorovSmirnovTest(Known known) {
        CounterRandom random = CounterRandom.of(1).split(known.distribution().toString());
        assertThat(kolmogorov(
                        IntStream.range(0, DRAWS).mapToDouble(random::uniform).map(known.distribution()::quantile),
                        known.shareBelow()))
                .isLessThan(CRITICAL);
    }

    @Property(tries = 200, seed = "39")
    void theQuantileInvertsTheDistributionFunction(@ForAll @DoubleRange(min = 0.01, max = 0.99) double share) {
        known().forEach(known -> assertThat(
                        known.shareBelow().applyAsDouble(known.distribution().quantile(share)))
                .isCloseTo(share, within(1e-13)));
    }

    @Test
    void steepSlopesAndThoseNearMinusOneKeepTheirDigits() {
        assertThat(Distribution.powerLaw(1, 100, -1 + 1e-14).quantile(0.5)).isCloseTo(10, within(1e-10));
        assertThat(Distribution.powerLaw(1e20, 1e30, 39).quantile(0.5))
                .isCloseTo(1e30 * Math.pow(0.5, 1 / 40.0), within(1e16));
    }

    @Test
    void aParameterCutsItOffAtItsLimits() {
        Parameter<Distribution> e = Parameter.number("e", Dimension.NONE, "")
                .limited("below 1", value -> value < 1)
                .distribution();
        Distribution cut = e.accept(Distribution.rayleigh(0.7));
        Random random = new Random(1);
        assertThat(kolmogorov(
                        DoubleStream.generate(() -> cut.draw(random::nextDouble))
                                .limit(DRAWS),
                        x -> Math.expm1(-x * x / 0.98) / Math.expm1(-1 / 0.98)))
                .isLessThan(CRITICAL);
        assertThatThrownBy(() -> e.accept(Distribution.rayleigh(2))).hasMessageContaining("'e' must be below 1");
    }
}
