package dev.apsis.engine.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.ArrayLaw;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    /** At these lags the smoothing moves the correlation by at most 0.02, and the mean of 20,000 scatters by 0.01. */
    @ParameterizedTest
    @CsvSource({"0, 0", "0, 0.5", "-7.3, 1", "1e6, 2", "3, 6"})
    void itIsStationaryWithAnExponentialAutocorrelation(double time, double lag) {
        double mean = IntStream.range(0, 20_000)
                .mapToDouble(seed -> {
                    Noise noise = new Noise(CounterRandom.of(seed), 3);
                    return noise.at(time) * noise.at(time + 3 * lag);
                })
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(Math.exp(-lag), within(0.04));
    }

    @Property(tries = 20, seed = "38")
    void aValueDoesNotDependOnEarlierCalls(@ForAll long seed) {
        Noise used = new Noise(CounterRandom.of(seed), 0.7);
        new Random(seed)
                .doubles(200, -30, 30)
                .forEach(time -> assertThat(used.at(time)).isEqualTo(new Noise(CounterRandom.of(seed), 0.7).at(time)));
    }

    @ParameterizedTest
    @CsvSource({"LEAPFROG", "ADAPTIVE"})
    void aLawThatDrawsOrdinaryRandomNumbersIsToldSo(Method method) {
        Random random = new Random(1);
        ArrayLaw shaking = bodies -> arrays -> arrays.ax()[0] += random.nextGaussian();
        BodySystem system = new BodySystem(List.of(Body.of("A", 1)), List.of(Force.of("shaking", shaking)));
        assertThatThrownBy(
                        () -> Simulation.of(system, Integrator.of(method, 0.1)).advanceTo(1))
                .hasMessageContaining("'shaking'")
                .hasMessageContaining("random numbers");
    }
}
