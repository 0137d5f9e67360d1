package dev.apsis.runner.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.runner.internal.report.Envelope.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinningTest {
    @Property(tries = 100, seed = "1")
    void thinningKeepsThePeaksAndTheEnds(@ForAll @IntRange(min = 1, max = 5000) int count, @ForAll long seed) {
        double[] values = new Random(seed).doubles(count).toArray();
        Envelope envelope = new Envelope(50);
        IntStream.range(0, count).forEach(i -> envelope.add(-i, values[i]));
        List<Point> points = envelope.points();
        assertThat(points)
                .hasSizeBetween(Math.min(count, 24), 50)
                .isSortedAccordingTo(Comparator.comparingDouble(point -> -point.time()))
                .allMatch(point -> point.value() == values[(int) -point.time()])
                .extracting(Point::value)
                .contains(
                        values[0],
                        values[count - 1],
                        Arrays.stream(values).max().orElseThrow(),
                        Arrays.stream(values).min().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1, 2})
    void theGrowthLawFollowsThePeaksOfAnOscillation(double exponent) {
        Envelope envelope = new Envelope(2000);
        for (int t = 0; t <= 100_000; t++) {
            envelope.add(t, 1e-15 * Math.pow(t, exponent) * Math.abs(Math.sin(t)));
        }
        GrowthLaw law = GrowthLaw.fit(envelope.points()).orElseThrow();
        assertThat(law.exponent()).isCloseTo(exponent, within(0.02));
        assertThat(law.atEnd()).isCloseTo(1e-15 * Math.pow(1e5, exponent), withinPercentage(3));
    }
}
