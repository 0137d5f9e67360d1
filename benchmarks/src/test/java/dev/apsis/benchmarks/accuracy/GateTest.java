package dev.apsis.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.gate.RunFigures;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the gate bites, on a true result with one figure spoilt. */
class GateTest {
    private static final Ladder TRUE = new Measurement(Problems.all().get(0), Method.YOSHIDA_4).ladder();

    private static RunFigures with(Figure figure, double value) {
        return TRUE.standard().with(Map.of(figure.id(), value));
    }

    private static List<String> faults(RunFigures baseline, RunFigures now) {
        return AccuracySuite.compare(List.of(baseline), List.of(now)).faults();
    }

    @Test
    void aMovedFigureIsNamedWithBothValues() {
        assertThat(faults(with(Figure.ENERGY_DRIFT, 2e-6), with(Figure.ENERGY_DRIFT, 2.001e-6)))
                .containsExactly("yoshida-4 at step 0.21875 on kepler-0.1: energy_drift was 2e-6 and is 2.001e-6");
    }

    @ParameterizedTest
    @EnumSource
    void everyFigureIsWatchedBothWays(Figure figure) {
        RunFigures larger = with(figure, 5 * TRUE.get(figure) + 1);
        assertThat(faults(TRUE.standard(), larger)).hasSize(1);
        assertThat(faults(larger, TRUE.standard())).hasSize(1);
        assertThat(faults(TRUE.standard(), with(figure, Double.NaN))).hasSize(1);
        assertThat(faults(with(figure, Double.NaN), TRUE.standard())).hasSize(1);
    }

    @Test
    void roundOffPasses() {
        assertThat(faults(TRUE.standard(), with(Figure.REVERSIBILITY, 3e-14))).isEmpty();
    }

    @Test
    void aBadBaselineCannotHideAWrongOrder() {
        assertThat(Theory.judge(new Ladder(TRUE.problem(), with(Figure.ORDER, 2), TRUE.rungs()))
                        .faults())
                .containsExactly("order is 2, but theory says 4");
    }

    @Test
    void aRunMayNeitherVanishNorGoWithoutABaseline() {
        assertThat(AccuracySuite.compare(List.of(TRUE.standard()), List.of()).faults())
                .hasSize(1);
        assertThat(AccuracySuite.compare(List.of(), List.of(TRUE.standard())).faults())
                .hasSize(1);
    }
}
