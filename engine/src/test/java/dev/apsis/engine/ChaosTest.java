package dev.apsis.engine;

import static dev.apsis.engine.Systems.FIGURE_EIGHT_PERIOD;
import static dev.apsis.engine.Systems.GRAVITY;
import static dev.apsis.engine.Systems.YEAR;
import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.ellipse;
import static dev.apsis.engine.Systems.figureEight;
import static dev.apsis.engine.Systems.gravitating;
import static dev.apsis.engine.Systems.run;
import static dev.apsis.engine.Systems.solar;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.ArrayLaw;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ChaosTest {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HYBRID", "BLOCK_STEPS"})
    void theTangentMapIsTheDerivativeOfTheRun(Method method) {
        List<Force> forces = List.of(
                GRAVITY,
                Force.of("tide", new Laws.Trough(0.01, Optional.of("star"))),
                Force.of("family", new Laws.SmoothFamily(Coupling.MASSES)),
                Force.of("general", new Laws.Damper(0.01, 0)));
        for (int laws : new int[] {1, 4}) {
            BodySystem system = with(new BodySystem(threePlanets().bodies(), forces.subList(0, laws)), belt(1));
            var matrix = TangentMap.of(system, Integrator.of(method, 0.25), 2.1).matrix();
            State ahead = run(nudged(system, 1e-6), method, 0.25, 2.1),
                    behind = run(nudged(system, -1e-6), method, 0.25, 2.1);
            for (int body = 0; body < 5; body++) {
                Vector3 derivative = ahead.bodies()
                        .get(body)
                        .position()
                        .minus(behind.bodies().get(body).position())
                        .times(0.5e6);
                assertThat(new Vector3(
                                        matrix.get(6 * body, 6),
                                        matrix.get(6 * body + 1, 6),
                                        matrix.get(6 * body + 2, 6))
                                .minus(derivative)
                                .norm())
                        .isLessThan(1e-8);
            }
        }
    }

    @Test
    void aKeplerDriftOfManyTurnsHasTheShearOfAllOfThem() {
        var once = TangentMap.of(ellipse(0.6), Integrator.of(Method.WISDOM_HOLMAN, 50), 50)
                .matrix();
        var stepped = TangentMap.of(ellipse(0.6), Integrator.of(Method.GAUSS_LEGENDRE, 0.1), 50)
                .matrix();
        assertThat(once.data).containsExactly(stepped.data, within(1e-9));
    }

    @Test
    void aTangentMapNeedsAFiniteDuration() {
        assertThatThrownBy(() -> TangentMap.of(Systems.ellipse(0.1), Integrator.of(Method.LEAPFROG, 0.1), Double.NaN))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"ADAPTIVE", "HYBRID", "BLOCK_STEPS"})
    void onlyRungeKuttaIsNotSymplectic(Method method) {
        double defect =
                TangentMap.of(threePlanets(), Integrator.of(method, 0.2), 6).symplecticityDefect();
        if (method.isSymplectic()) {
            assertThat(defect).isLessThan(1e-14);
        } else {
            assertThat(defect).isGreaterThan(1e-8);
        }
    }

    @Test
    void theFigureEightIsStableAndLagrangesTriangleIsNot() {
        Integrator integrator = Integrator.of(Method.GAUSS_LEGENDRE, 0.05);
        assertThat(TangentMap.of(figureEight(), integrator, FIGURE_EIGHT_PERIOD).eigenvalues())
                .hasSize(18)
                .allMatch(value -> Math.abs(value.getMagnitude() - 1) < 1e-4);

        double rate = Math.pow(3, -0.25);
        Body[] triangle = IntStream.range(0, 3)
                .mapToObj(i -> {
                    double cos = Math.cos(2 * Math.PI * i / 3), sin = Math.sin(2 * Math.PI * i / 3);
                    return Body.of("m" + i, 1).at(cos, sin, 0).moving(-rate * sin, rate * cos, 0);
                })
                .toArray(Body[]::new);
        // With equal masses a disturbance grows at the orbital rate over sqrt 2.
        assertThat(TangentMap.of(gravitating(triangle), integrator, 2 * Math.PI / rate)
                        .eigenvalues()
                        .get(0)
                        .getMagnitude())
                .isCloseTo(Math.exp(Math.PI * Math.sqrt(2)), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"WISDOM_HOLMAN, 100", "BLANES_MOAN_6, 100", "GAUSS_LEGENDRE, 400", "ADAPTIVE, 0"})
    void megnoTendsToTwoForJupiterAndSaturn(Method method, double step) {
        assertThat(chaos(solar("Sun", "Jupiter", "Saturn"), Integrator.of(method, step), 1e4 * YEAR)
                        .megno())
                .isCloseTo(2, within(0.15));
    }

    @Test
    void megnoGrowsForCrowdedPlanets() {
        BodySystem crowded = gravitating(
                Body.of("star", 1),
                Body.of("b", 3e-4).at(1, 0, 0).moving(0, 1, 0),
                Body.of("c", 3e-4).at(-1.2, 0, 0).moving(0, -0.91, 0));
        assertThat(chaos(crowded, Integrator.adaptive(), 3000).megno()).isGreaterThan(8);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HYBRID", "BLOCK_STEPS"})
    void aFieldEntersTheLyapunovExponent(Method method) {
        BodySystem hilltop = BodySystem.of(
                Force.of("hill", new Laws.Trough(-1, Optional.empty())),
                Body.of("ball", 0).at(1e-30, 0, 0));
        assertThat(chaos(hilltop, Integrator.of(method, 0.01), 100).lyapunovExponent())
                .isCloseTo(1, within(0.005));
    }

    @Test
    void whatHasNoTangentEquationsIsRefusedByName() {
        assertThatThrownBy(() -> chaos(
                        BodySystem.of(
                                Force.of("clock", new ArrayLaw() {
                                    @Override
                                    public List<String> variables() {
                                        return List.of("age");
                                    }

                                    @Override
                                    public Evaluator prepare(List<Body> bodies) {
                                        return arrays -> arrays.rates("age")[0] += 1;
                                    }
                                }),
                                Body.of("a", 1)),
                        Integrator.adaptive(),
                        1))
                .hasMessageContainingAll("MEGNO", "'clock'", "variables");
        assertThatThrownBy(() -> chaos(
                        BodySystem.of(
                                Force.of("kepler", InverseSquare.gravity(1).byTree(0.5)), Body.of("a", 1)),
                        Integrator.adaptive(),
                        1))
                .hasMessageContaining("tree");
    }

    private static Chaos chaos(BodySystem system, Integrator integrator, double duration) {
        Simulation simulation =
                Simulation.builder(system, integrator).megno(true).build();
        simulation.advanceTo(duration);
        return simulation.chaos().orElseThrow();
    }

    private static BodySystem nudged(BodySystem system, double dx) {
        List<Body> bodies = new ArrayList<>(system.bodies());
        bodies.set(
                1,
                bodies.get(1)
                        .withMotion(
                                bodies.get(1).position().plus(new Vector3(dx, 0, 0)),
                                bodies.get(1).velocity()));
        return new BodySystem(bodies, system.forces());
    }
}
