package dev.apsis.engine.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SpectrumTest {
    private static final double[] TIMES =
            IntStream.range(0, 4001).mapToDouble(i -> 5 + i * 0.5).toArray();

    private static double[] signal(List<Spectrum.Line> terms, double shift) {
        return DoubleStream.of(TIMES)
                .map(t -> terms.stream()
                        .mapToDouble(term -> term.amplitude() * Math.cos(term.frequency() * t + term.phase() - shift))
                        .sum())
                .toArray();
    }

    private static void assertFound(Spectrum spectrum, List<Spectrum.Line> terms) {
        assertThat(spectrum.terms())
                .usingRecursiveComparison()
                .withEqualsForType((Double one, Double other) -> Math.abs(one - other) < 1e-8, Double.class)
                .isEqualTo(terms);
        assertThat(spectrum.warnings()).isEmpty();
    }

    /** The strongest term has about 300 cycles, and the second lies as few as four cycles from it. */
    @Property(tries = 10, seed = "1")
    void sinusoidsAreRecovered(
            @ForAll @IntRange(min = 12, max = 300) int gap, @ForAll @IntRange(min = -30, max = 30) int phase) {
        List<Spectrum.Line> real = List.of(
                new Spectrum.Line(0.94, 2, phase / 10.0),
                new Spectrum.Line(0.94 + gap / 1000.0, 0.7, -1),
                new Spectrum.Line(0.11, 0.01, 2));
        List<Spectrum.Line> complex = List.of(real.get(0), real.get(1), new Spectrum.Line(-0.94, 0.01, 2));
        Spectrum ofReal = Spectrum.of(
                TIMES, DoubleStream.of(signal(real, 0)).map(value -> value + 30).toArray(), 3);

        assertFound(ofReal, real);
        assertThat(ofReal.mean()).isCloseTo(30, within(1e-10));
        assertFound(Spectrum.of(TIMES, signal(complex, 0), signal(complex, Math.PI / 2), 3), complex);
    }

    @Test
    void timeMayRunBackward() {
        double[] backward = DoubleStream.of(TIMES).map(t -> -t).toArray();

        assertFound(
                Spectrum.of(backward, signal(List.of(new Spectrum.Line(0.9, 1, 0.5)), 0), 1),
                List.of(new Spectrum.Line(0.9, 1, -0.5)));
    }

    @Test
    void aConstantHasNoTerms() {
        assertThat(Spectrum.of(TIMES, DoubleStream.of(TIMES).map(t -> 0.3).toArray(), 3)
                        .terms())
                .isEmpty();
        assertThat(Spectrum.of(TIMES, new double[TIMES.length], 3).terms()).isEmpty();
    }

    @Test
    void tooFewCyclesOrSamplesAreNamed() {
        assertThat(Spectrum.of(TIMES, signal(List.of(new Spectrum.Line(0.004, 1, 0)), 0), 1)
                        .warnings())
                .singleElement()
                .asString()
                .contains("too short");
        assertThat(Spectrum.of(TIMES, signal(List.of(new Spectrum.Line(5, 1, 0)), 0), 1)
                        .warnings())
                .singleElement()
                .asString()
                .contains("too sparse");
        assertThatThrownBy(
                        () -> Spectrum.of(DoubleStream.of(TIMES).map(t -> t * t).toArray(), TIMES, 1))
                .hasMessageContaining("not evenly spaced");
    }
}
