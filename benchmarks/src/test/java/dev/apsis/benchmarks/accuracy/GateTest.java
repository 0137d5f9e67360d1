package dev.apsis.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.method.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the gate bites, on a true result with one figure spoilt. */
class GateTest {
    private static final List<Problem> PROBLEMS = Problems.all().subList(0, 1);
    private static final Result TRUE = new Measurement(PROBLEMS.get(0), Method.YOSHIDA_4).result();

    private static Result with(Figure figure, double value) {
        Map<Figure, Double> figures = new EnumMap<>(TRUE.figures());
        figures.put(figure, value);
        return new Result(TRUE.problem(), TRUE.method(), figures, TRUE.ladder());
    }

    private static Gate judge(Result baseline, Result result) {
        return Gate.judge(PROBLEMS, List.of(baseline), List.of(result));
    }

    @Test
    void aWorseFigureIsNamedWithBothValues() {
        Gate gate = judge(with(Figure.ENERGY_DRIFT, 2e-6), with(Figure.ENERGY_DRIFT, 2.1e-6));
        assertThat(gate.faults(Gate.BASELINE))
                .containsExactly("yoshida-4 on kepler-0.1: energy_drift was 2e-6 and is 2.1e-6");
        assertThat(gate.toJUnitXml()).contains("failures=\"1\"", "was 2e-6");
    }

    @ParameterizedTest
    @EnumSource(value = Figure.class, mode = EnumSource.Mode.EXCLUDE, names = "ORDER")
    void everyFigureIsWatched(Figure figure) {
        assertThat(judge(TRUE, with(figure, 5 * TRUE.get(figure) + 0.2)).faults(Gate.BASELINE))
                .hasSize(1);
        assertThat(judge(TRUE, with(figure, Double.NaN)).faults(Gate.BASELINE)).hasSize(1);
    }

    @Test
    void aWorseRungIsNoticed() {
        List<Result.Rung> ladder = new ArrayList<>(TRUE.ladder());
        Result.Rung rung = ladder.get(5);
        ladder.set(5, new Result.Rung(rung.steps(), rung.evaluations(), 1.05 * rung.error()));
        assertThat(judge(TRUE, new Result(TRUE.problem(), TRUE.method(), TRUE.figures(), ladder))
                        .faults(Gate.BASELINE))
                .singleElement()
                .asString()
                .contains("error in 128 steps");
    }

    @Test
    void roundOffAndImprovementsPass() {
        assertThat(judge(TRUE, with(Figure.REVERSIBILITY, 3e-14)).faults(Gate.BASELINE))
                .isEmpty();
        assertThat(judge(TRUE, with(Figure.ERROR, 0)).faults(Gate.BASELINE)).isEmpty();
    }

    @Test
    void aBadBaselineCannotHideAWrongOrder() {
        Gate gate = judge(with(Figure.ORDER, 2), with(Figure.ORDER, 2));
        assertThat(gate.faults(Gate.BASELINE)).isEmpty();
        assertThat(gate.faults(Gate.THEORY)).containsExactly("yoshida-4 on kepler-0.1: order is 2, but theory says 4");
    }

    @Test
    void aCaseMayNeitherVanishNorGoWithoutABaseline() {
        assertThat(Gate.judge(PROBLEMS, List.of(TRUE), List.of()).faults(Gate.BASELINE))
                .hasSize(1);
        assertThat(Gate.judge(PROBLEMS, List.of(), List.of(TRUE)).faults(Gate.BASELINE))
                .hasSize(1);
    }

    @Test
    void aResultSurvivesJson() throws IOException {
        assertThat(Result.fromJson(Result.toJson(List.of(TRUE)))).containsExactly(TRUE);
    }
}
