package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.TangentMap;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.force.ArrayLaw;
import dev.apsis.engine.force.BodyArrays;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both methods behind `adaptive`: Taylor's for formulas, and collocation for a law that is written by hand. */
class AdaptiveTest {

    private static final String BALL = "bodies: [{name: ball, mass: 1}]\nintegrator: {type: adaptive}\nduration: 1\n";

    /** A law by hand that adds nothing, which makes the method collocation. */
    private static final Force BY_HAND = Force.of("nothing", (ArrayLaw) bodies -> arrays -> {});

    private static BodySystem system(boolean collocation, String text, String... settings) {
        BodySystem system = load(text, settings).system();
        return collocation
                ? new BodySystem(
                        system.bodies(),
                        Stream.concat(system.forces().stream(), Stream.of(BY_HAND))
                                .toList())
                : system;
    }

    private static BodySystem ball(boolean collocation, String position, String velocity, String law) {
        return system(
                collocation,
                BALL,
                "bodies.0.position=" + position,
                "bodies.0.velocity=" + velocity,
                "potentials=[" + law + "]");
    }

    private static Body after(double time, BodySystem system) {
        return Simulation.of(system, Integrator.adaptive()).advanceTo(time).body("ball");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(x/3) + log(2 + y^2) + log(1 + r) + sin(x*y) + cos(z + t)",
                "tan(x/9) + asin(y/9) + acos(z/9) + atan(x*y) + r^1.3 + (2 + x^2)^(y/4) + 1/sqrt(1 + r)",
                "sinh(x/2) + cosh(y/2) + tanh(z*x) + asinh(x*y) + acosh(2 + z^2) + atanh(x/9)"
            })
    void theSeriesOfEveryFunctionGiveWhatCollocationDoes(String energy) {
        String law = "{type: field, V: 'r^2 + 0.1*(" + energy + ")'}";
        BodySystem system = ball(false, "[1, 0.2, 0.3]", "[0.1, 0.9, -0.4]", law);
        Integrator fixed = Integrator.of(Method.GAUSS_LEGENDRE, 0.05);
        Body found = after(5, system),
                expected = Simulation.of(system, fixed).advanceTo(5).body("ball");
        assertThat(found.position().minus(expected.position()).norm()).isLessThan(2e-14);
        if (energy.contains("+ t)")) {
            assertThat(found.variable(Body.WORK)).isCloseTo(expected.variable(Body.WORK), within(1e-14));
        }
        assertThat(TangentMap.of(system, Integrator.adaptive(), 5).matrix().data)
                .containsExactly(TangentMap.of(system, fixed, 5).matrix().data, within(1e-12));
    }

    /** Under V = |x| a body that starts at rest at 1/2 has the period 4, and is a parabola in between. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aForceThatJumpsInSpaceIsCrossedAtRoundOff(boolean collocation) {
        Body ball = after(400.5, ball(collocation, "[0.5, 0, 0]", "[0, 0.1, 0]", "{type: field, V: abs(x)}"));
        // A few roundings of the speed at each of 200 jumps change the period, which adds up to this.
        assertThat(ball.position().x()).isCloseTo(0.375, within(3e-10));
        assertThat(ball.velocity().x()).isCloseTo(-0.5, within(3e-10));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunMayStartOnTheJump(boolean collocation) {
        Body ball = after(3, ball(collocation, "[0, 0, 0]", "[1, 0, 0]", "{type: field, V: abs(x)}"));
        assertThat(ball.position().x()).isCloseTo(-0.5, within(1e-13));
    }

    /** The wall is half an oscillator of frequency 2, so the body leaves it after pi / 2. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWallSetsInFromZero(boolean collocation) {
        Body ball = after(20, ball(collocation, "[-7, 0, 0]", "[1, 0, 0]", "{type: field, V: (x + abs(x))^2 / 2}"));
        assertThat(ball.position().x()).isCloseTo(7 + Math.PI / 2 - 20, within(1e-12));
    }

    /** The acceleration is (t - start)^power from the start on, so x is its second integral. */
    @ParameterizedTest
    @CsvSource({
        "false, 1, 1",
        "true, 1, 1",
        "false, 1000, 1",
        "true, 1000, 1",
        "false, 0, 9",
        "true, 0, 9",
        "false, 30, 9",
        "true, 30, 9"
    })
    void aForceSetsInAtATime(boolean collocation, double start, int power) {
        String ramp = "((t - %s + abs(t - %s)) / 2)^%d".formatted(start, start, power);
        Body ball = after(
                start + 1, ball(collocation, "[0, 0, 0]", "[0, 0, 0]", "{type: acceleration, ax: '" + ramp + "'}"));
        assertThat(ball.position().x()).isCloseTo(1.0 / ((power + 1) * (power + 2)), within(1e-15 * (start + 10)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aForceThatJumpsWithoutEndIsRefusedByName(boolean collocation) {
        BodySystem sliding = ball(collocation, "[1, 0, 0]", "[1, 0, 0]", "{type: acceleration, ax: 0.1 - signum(vx)}");
        assertThatThrownBy(() -> after(5, sliding))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContaining("'ball' jumps back and forth");
    }

    /** The well holds the body against the other force, so it bounces ever so little, and ever so often. */
    @Test
    void aBodyThatSticksInAKinkIsRefusedByName() {
        BodySystem held = ball(false, "[1, 0, 0]", "[1, 0, 0]", "{type: field, V: abs(y) + 0.1*y*sin(x)}");
        assertThatThrownBy(() -> after(5, held))
                .isInstanceOf(IntegrationException.class)
                .hasMessageContaining("'ball' jumps back and forth");
    }

    /** The pulse rises out of underflow, and gives the speed sqrt(pi) / 10. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPulseSetsInFromUnderflow(boolean collocation) {
        Body ball = after(
                10, ball(collocation, "[0, 0, 0]", "[1, 0, 0]", "{type: acceleration, ay: 'exp(-100*(t - 5)^2)'}"));
        assertThat(ball.velocity().y()).isCloseTo(Math.sqrt(Math.PI) / 10, within(1e-14));
    }

    /** Near its zero the force is mostly the rounding of the time. Its integral over a whole period is zero. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aForceMayPassThroughAFlatZero(boolean collocation) {
        Simulation simulation = Simulation.of(
                ball(collocation, "[0, 0, 0]", "[0, 0, 0]", "{type: acceleration, ay: 'sin(t)^7'}"),
                Integrator.adaptive());
        assertThat(simulation.stepToward(6 * Math.PI, 10_000)).isTrue();
        assertThat(simulation.advanceTo(6 * Math.PI).body("ball").velocity().y())
                .isCloseTo(0, within(1e-14));
    }

    /** No formula here says that the force jumps at the centre, so collocation must remember that it does. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCuspIsCrossedAgainAndAgain(boolean collocation) {
        Body ball = after(2, ball(collocation, "[0, 0, 0]", "[1, 0, 0]", "{type: field, V: -1/(r + 0.1)}"));
        assertThat(ball.velocity().dot(ball.velocity()) / 2
                        - 1 / (ball.position().norm() + 0.1))
                .isCloseTo(-9.5, within(1e-11));
    }

    /** The series of r = sqrt(x^2) would go on through the centre to negative distances. */
    @Test
    void aRadialOrbitPassesThroughACusp() {
        Body ball = after(402.5, ball(false, "[0.5, 0, 0]", "[0, 0, 0]", "{type: field, V: r}"));
        assertThat(ball.position().x()).isCloseTo(-0.375, within(1e-10));
    }

    /** Far from it the bump is exactly nothing, and the steps are long. It is too high to pass. */
    @ParameterizedTest
    @ValueSource(strings = {"exp(-x^2)", "1 + tanh(x)", "1 / (1 + exp(-x))"})
    void aForceOfShortRangeIsNotSteppedOver(String energy) {
        Body ball = after(1e3, ball(false, "[-300, 0, 0]", "[1, 0, 0]", "{type: field, V: " + energy + "}"));
        assertThat(ball.velocity().x()).isCloseTo(-1, within(1e-14));
    }

    /** The orbit's own steps grow without bound, and must not carry its neighbours along. */
    @Test
    void theTangentOfAnEquilibriumOscillates() {
        BodySystem atRest = ball(false, "[0, 0, 0]", "[0, 0, 0]", "{type: field, V: r^2 / 2}");
        assertThat(TangentMap.of(atRest, Integrator.adaptive(), 100).matrix().get(0, 3))
                .isCloseTo(Math.sin(100), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"leapfrog", "wisdom-holman", "runge-kutta-4"})
    void aTangentMapRunsItsOrbitOnce(String method) {
        AtomicInteger calls = new AtomicInteger();
        ArrayLaw counted = bodies -> new ArrayLaw.Evaluator() {
            @Override
            public void evaluate(BodyArrays arrays) {
                calls.incrementAndGet();
            }

            @Override
            public boolean linearise(BodyArrays arrays, BodyArrays change) {
                return true;
            }
        };
        Scenario scenario = load(
                "bodies: [{name: star, mass: 1}, {name: b, mass: 1e-3, orbit: {around: star, a: 1}}]\nduration: 1",
                "integrator={type: " + method + ", step: 0.01}");
        BodySystem system =
                new BodySystem(scenario.system().bodies(), List.of(Force.gravity(1), Force.of("counted", counted)));
        TangentMap.of(system, scenario.integrator(), 1);
        int withColumns = calls.getAndSet(0);
        Simulation.of(system, scenario.integrator()).advanceTo(1);
        assertThat(withColumns).isBetween(100, 2 * calls.get());
    }

    /** The grain circles a fixed star a thousand times faster than the planet, which is too light to disturb it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConditionOnAFastParticleCostsNoMoreThanItsOwnSubsteps(boolean collocation) {
        Scenario scenario = load("""
                bodies:
                  - {name: star, mass: 1, fixed: true}
                  - {name: planet, mass: 1e-20, orbit: {around: star, a: 100}}
                  - {name: grain, position: [1, 0, 0], velocity: [0, 1, 0]}
                duration: 1
                events: {when: [{name: crossing, zero_of: x(grain), direction: falling}]}""");
        AtomicInteger calls = new AtomicInteger();
        ArrayLaw counted = new ArrayLaw() {
            @Override
            public Evaluator prepare(List<Body> bodies) {
                return arrays -> calls.incrementAndGet();
            }

            @Override
            public Set<Conserved> conserves() {
                return Set.of(Conserved.ENERGY);
            }
        };
        BodySystem system = new BodySystem(
                scenario.system().bodies(),
                collocation ? List.of(Force.gravity(1), Force.of("counted", counted)) : List.of(Force.gravity(1)));
        Simulation.of(system, Integrator.adaptive()).advanceTo(1000);
        int unwatched = calls.getAndSet(0);
        List<Event> events = new ArrayList<>();
        Simulation.builder(system, Integrator.adaptive())
                .events(scenario.events(), events::add)
                .build()
                .advanceTo(1000);
        assertThat(events).hasSize(159);
        for (int turn = 0; turn < events.size(); turn++) {
            assertThat(events.get(turn).time()).isCloseTo(Math.PI * (0.5 + 2 * turn), within(1e-10));
        }
        assertThat(calls.get()).isLessThanOrEqualTo(6 * unwatched);
    }
}
