package dev.apsis.engine.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.orbit.LaplaceRungeLenz;
import dev.apsis.engine.orbit.OscillatorTensor;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verifies the algebra behind each {@link Symmetry} by central differences in phase space, for unit mass. */
class PoissonBracketTest {
    private static final double STEP = 1e-5;

    @ParameterizedTest
    @CsvSource({"2, 1", "0.2, -1", "-1, -1"})
    void angularMomentumAndTheLaplaceRungeLenzVectorClose(double k, int signature) {
        double[] point = {0.9, -0.4, 0.3, 0.2, 0.8, -0.5};
        ToDoubleFunction<double[]> energy =
                z -> velocity(z).dot(velocity(z)) / 2 - k / position(z).norm();
        // Scaled so, {A, A} = L for SO(4) and -L for SO(3,1).
        Function<double[], Vector3> a = z -> LaplaceRungeLenz.eccentricityVector(k, position(z), velocity(z))
                .times(Math.abs(k) / Math.sqrt(2 * Math.abs(energy.applyAsDouble(z))));
        Function<double[], Vector3> l = z -> position(z).cross(velocity(z));
        List<Vector3> axes = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
        for (Vector3 i : axes) {
            assertBracket(along(a, i), energy, point, 0);
            assertBracket(along(l, i), energy, point, 0);
            for (Vector3 j : axes) {
                assertBracket(along(l, i), along(l, j), point, l.apply(point).dot(i.cross(j)));
                assertBracket(along(l, i), along(a, j), point, a.apply(point).dot(i.cross(j)));
                assertBracket(
                        along(a, i),
                        along(a, j),
                        point,
                        signature * l.apply(point).dot(i.cross(j)));
            }
        }
    }

    @Test
    void theOscillatorsTensorClosesWithAngularMomentum() {
        double[] point = {0.9, -0.4, 0.3, 0.2, 0.8, -0.5};
        Function<double[], OscillatorTensor> t = z -> OscillatorTensor.of(3, position(z), velocity(z));
        ToDoubleFunction<double[]> energy =
                z -> (velocity(z).dot(velocity(z)) + 3 * position(z).dot(position(z))) / 2;
        ToDoubleFunction<double[]> lz = z -> position(z).cross(velocity(z)).z();
        assertBracket(z -> t.apply(z).xy(), energy, point, 0);
        assertBracket(z -> t.apply(z).zz(), energy, point, 0);
        assertBracket(z -> t.apply(z).xx(), lz, point, -2 * t.apply(point).xy());
        assertBracket(z -> t.apply(z).xz(), lz, point, -t.apply(point).yz());
        assertBracket(z -> t.apply(z).xx(), z -> t.apply(z).xy(), point, 3 * lz.applyAsDouble(point) / 2);
    }

    private static void assertBracket(
            ToDoubleFunction<double[]> f, ToDoubleFunction<double[]> g, double[] point, double expected) {
        double bracket = 0;
        for (int i = 0; i < 3; i++) {
            bracket +=
                    partial(f, point, i) * partial(g, point, i + 3) - partial(f, point, i + 3) * partial(g, point, i);
        }
        assertThat(bracket).isCloseTo(expected, within(1e-8));
    }

    private static double partial(ToDoubleFunction<double[]> function, double[] point, int index) {
        double[] above = point.clone();
        double[] below = point.clone();
        above[index] += STEP;
        below[index] -= STEP;
        return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * STEP);
    }

    private static ToDoubleFunction<double[]> along(Function<double[], Vector3> vector, Vector3 axis) {
        return z -> vector.apply(z).dot(axis);
    }

    private static Vector3 position(double[] z) {
        return new Vector3(z[0], z[1], z[2]);
    }

    private static Vector3 velocity(double[] z) {
        return new Vector3(z[3], z[4], z[5]);
    }
}
