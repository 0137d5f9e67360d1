package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.bundled;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.refusal;
import static dev.apsis.scenarios.Loading.simulation;
import static dev.apsis.scenarios.Loading.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.Measure;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.method.Integrator;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.formula.FormulaException;
import dev.apsis.potentials.formula.MeasureFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures, conditions, transits and encounters in Hill radii, against Kepler's laws and against searches of another run. */
class MeasuresTest {
    private static final String ELLIPSE = """
        bodies:
          - {name: star, mass: 1}
          - {name: "b (2), x", orbit: {around: star, a: 4, e: 0.5, inclination: 30, node: 40, periapsis_argument: 50, mean_anomaly: 60}}
          - {name: c-1, mass: 0.003, position: [0, 0, 100], velocity: [0.1, 0, 0]}
        groups: {heavy: [star, c-1]}
        duration: 1
        """;

    private static final String PLANETS = """
        bodies:
          - {name: star, mass: 1}
          - {name: b, mass: 1e-5, orbit: {around: star, period: 1, e: 0.05, inclination: 88, periapsis_argument: 40}}
          - {name: c, mass: 3e-5, orbit: {around: star, period: 1.53, e: 0.02, inclination: 91, mean_anomaly: 100}}
          - {name: d, mass: 2e-5, orbit: {around: star, period: 4.3, e: 0.2, inclination: 70, mean_anomaly: 200}}
        integrator: {type: wisdom-holman, step: 0.05}
        events: {transits: star}
        duration: 30
        """;

    /** A period of 1, and periapsis at t = 0. */
    private static final String KEPLER = """
        bodies:
          - {name: star, mass: 1}
          - {name: b, orbit: {around: star, period: 1, e: 0.3}}
        duration: 10.1
        """;

    private static List<Event> events(Scenario scenario) {
        List<Event> events = new ArrayList<>();
        simulation(scenario, events::add).advanceTo(scenario.duration());
        return events;
    }

    private static double[] times(List<Event> events, String body) {
        return events.stream()
                .filter(event -> event.body().equals(body))
                .mapToDouble(Event::time)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
        a(B); 4
        e(B, star); 0.5
        degrees(inclination(B)) + degrees(node(B)); 70
        degrees(periapsis_argument(B) + mean_anomaly(B)); 110
        degrees(periapsis_longitude(B)); 90
        degrees(wrap(2*mean_longitude(B))); -60
        period(B)/pi; 16
        mass(heavy) + mass(star + c-1); 2.006
        z(heavy)*1.003; 0.3
        distance(c-1, star) + speed(star, c-1); 100.1
        hill_radius(c-1, star)/a(c-1, star); 0.1
        x(star) + y(c-1) + vx(c-1) + vy(c-1) + vz(c-1) + z(star, c-1) + t; -99.9
        min(3, 1, 2) + max(-1, 5)*atan2(1, 0)/pi; 3.5
        wrap(-pi)/pi; 1
        """)
    void aFormulaHasItsValue(String formula, double expected) {
        Scenario scenario =
                load(ELLIPSE + "measure:\n  m: " + formula.replace("(B", "('b (2), x'") + "\n  twice: m + m\n");

        for (Scenario form : List.of(scenario, scenario.resolved().load(Catalogue.bundled()))) {
            assertThat(form.measures().get(0).valueIn(start(form))).isCloseTo(expected, within(1e-11));
            assertThat(form.measures().get(1).valueIn(start(form))).isCloseTo(2 * expected, within(1e-11));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
        1 + x(stra); Did you mean 'star'?
        1 + x(stra); column 7
        mean_longtude(c-1); Did you mean 'mean_longitude'?
        e(star); needs another body to orbit
        distance(star); expected ','
        atan2(1, 2, 3); expected ')'
        x('star); a name in a pair of quotes
        """)
    void aFaultIsNamedWithItsPlace(String formula, String message) {
        assertThat(refusal(() -> load(ELLIPSE + "measure:\n  m: " + formula)))
                .hasMessageContainingAll("test.yaml:8: measure.m", message);
    }

    @Property(tries = 300, seed = "1")
    void anyTextIsAMeasureOrIsRefused(@ForAll @Size(max = 12) List<@IntRange(max = 13) Integer> picks) {
        List<String> tokens =
                List.of("x(", "e(", "star", "b", ",", ")", "wrap(", "min(", "+", "'", "t", "2", " ", "distance(");
        BodySystem system = load(KEPLER).system();
        String text = picks.stream().map(tokens::get).collect(Collectors.joining());
        try {
            Measure measure = new MeasureFormulas(system).parse("m", text);
            assertThat(measure.bodies()).isSubsetOf("star", "b");
            assertThat(measure.valueIn(new State(0, system.bodies()))).isFinite();
        } catch (FormulaException refused) {
            assertThat(refused.column()).isBetween(1, text.length() + 1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: wisdom-holman, step: 3.7}",
                "{type: blanes-moan-6, step: 0.004}",
                "{type: gauss-legendre, step: 0.04}",
                "adaptive",
                "{type: hybrid, step: 0.11}"
            })
    void zerosFollowKeplersEquationAndAJumpIsNone(String integrator) {
        for (double sign : new double[] {1, -1}) {
            List<Event> events = events(
                    load(
                            KEPLER,
                            "integrator=" + integrator,
                            "duration=" + 10.1 * sign,
                            "measure={m: mean_anomaly(b)}",
                            "events.when=[{name: angle, zero_of: wrap(mean_anomaly(b) - 1)}, {name: far, zero_of: y(b), direction: falling},"
                                    + " {name: none, zero_of: y(b), direction: falling, where_positive: x(b)}, {name: pole, zero_of: 1/x(b)}]"));

            assertThat(events).hasSize(20).allSatisfy(event -> {
                double anomaly = event.name().equals("angle") ? 1 : Math.PI;
                assertThat(Math.IEEEremainder(event.time() - anomaly / (2 * Math.PI), 1))
                        .isCloseTo(0, within(1e-9));
                assertThat(Math.abs(event.measures().get(0))).isCloseTo(anomaly, within(1e-8));
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "{type: hybrid, step: 20}"})
    void aParticleInSubstepsMissesNoZero(String integrator) {
        Scenario scenario = load(
                KEPLER,
                "integrator=" + integrator,
                "bodies.2={name: far, mass: 1e-12, orbit: {around: star, period: 1000}}",
                "events={when: [{name: far, zero_of: y(b), direction: falling}], transits: {star: star, toward: [-1, 0]}}",
                "duration=50.1");

        assertThat(events(scenario))
                .hasSize(100)
                .allSatisfy(event -> assertThat(event.time() % 1).isCloseTo(0.5, within(1e-7)));
    }

    @Test
    void aConditionOfTheTimeOrOfAnEvolvingMassStopsTheRun() {
        for (String zero : List.of("t - 100*log(2)", "mass(star) - 0.5")) {
            Scenario scenario = load(
                    KEPLER,
                    "integrator={type: wisdom-holman, step: 0.01}",
                    "potentials=[kepler, {type: mass-loss, tau: {star: 100}}]",
                    "events.when=[{name: half, zero_of: '" + zero + "', action: stop}]");
            Simulation simulation = simulation(scenario, event -> {});

            assertThat(simulation.advanceTo(200).time()).isCloseTo(100 * Math.log(2), within(1e-6));
            assertThat(simulation.isStopped()).isTrue();
        }
    }

    /** Bisects r . v on the sky, in an adaptive run without events. */
    private static double[] searched(Scenario scenario, String body) {
        Simulation simulation = Simulation.of(scenario.system(), Integrator.adaptive());
        DoubleUnaryOperator opening = time -> {
            State state = simulation.advanceTo(time);
            Vector3 r = Loading.offset(state, body, "star"),
                    v = state.body(body).velocity().minus(state.body("star").velocity());
            return r.z() > 0 ? r.x() * v.x() + r.y() * v.y() : Double.NaN;
        };
        DoubleStream.Builder times = DoubleStream.builder();
        for (int i = 0; i < 25 * scenario.duration(); i++) {
            if (opening.applyAsDouble(i / 25.0) < 0 && opening.applyAsDouble((i + 1) / 25.0) >= 0) {
                times.add(new BrentSolver(1e-14).solve(100, opening::applyAsDouble, i / 25.0, (i + 1) / 25.0));
            }
        }
        return times.build().toArray();
    }

    @ParameterizedTest
    @CsvSource({"gauss-legendre, 0.1, 1e-9", "wisdom-holman, 0.05, 1e-5", "aba-10-6-4, 0.05, 1e-9"})
    void transitsAreThoseOfARootSearch(String type, double step, double tolerance) {
        Scenario scenario = load(PLANETS, "integrator.type=" + type, "integrator.step=" + step);
        List<Event> events = events(scenario);

        for (String body : List.of("b", "c", "d")) {
            assertThat(times(events, body))
                    .hasSizeGreaterThan(5)
                    .containsExactly(searched(scenario, body), within(tolerance));
        }
    }

    @Test
    void onlyDiscsThatOverlapTransit() {
        List<Event> events = events(load(PLANETS, "bodies.star.radius=0.02"));

        assertThat(events).extracting(Event::body).containsOnly("b", "c");
        assertThat(events).allSatisfy(event -> assertThat(event.distance()).isLessThan(0.02));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{transits: star}",
                "{transits: star, collisions: merge, escape: {distance: 9}}",
                "{transits: star, when: [{name: w, zero_of: x(b) - x(c)}]}"
            })
    void loggingChangesNoBitAndDependsOnNoOutputTime(String rules) {
        Scenario scenario = load(PLANETS, "events=" + rules, "measure={gap: 'distance(b, c)'}");
        List<Event> sampled = new ArrayList<>();
        Simulation simulation = simulation(scenario, sampled::add);
        List<Event> all = events(scenario);
        for (double time = 0; time < 30; time += 0.0713) {
            simulation.advanceTo(time);
            double now = time;
            assertThat(sampled)
                    .isEqualTo(all.stream().filter(event -> event.time() <= now).toList());
        }

        assertThat(simulation.advanceTo(30)).isEqualTo(Loading.end(load(PLANETS, "events={}")));
        assertThat(sampled).isEqualTo(all);
        assertThat(all.stream()
                        .filter(event -> event.kind() == Event.Kind.TRANSIT)
                        .map(Event::time))
                .containsExactlyElementsOf(
                        events(load(PLANETS)).stream().map(Event::time).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "hybrid", "adaptive"})
    void encountersInHillRadiiAreThoseThatAMeasureFindsNear(String type) {
        String[] packed = {
            "integrator.type=" + type,
            "integrator.step=2",
            "duration=60 yr",
            "bodies.c.orbit.a=1.04",
            "bodies.d.orbit.a=1.1",
            "measure={r: '2*distance(b, c)/(distance(b, star) + distance(c, star))/(2e-5/3)^(1/3)'}"
        };
        Function<String, List<Event>> found = rule -> events(bundled(
                        "instability-time",
                        Stream.concat(Stream.of(packed), Stream.of("events.encounters=" + rule))
                                .toArray(String[]::new)))
                .stream()
                .filter(event -> !event.body().equals("d") && !event.other().equals("star"))
                .toList();
        List<Event> near = found.apply("{distance: 0.2}").stream()
                .filter(event -> event.measures().get(0) <= 1.9)
                .toList();

        assertThat(found.apply("{hill_radii: 1.9}")).isNotEmpty().isEqualTo(near);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wisdom-holman", "hybrid"})
    void lanesMissNoEncounterInHillRadii(String type) {
        Supplier<List<Simulation>> members = () -> IntStream.range(0, 8)
                .mapToObj(i -> simulation(
                        bundled(
                                "instability-time",
                                "integrator.type=" + type,
                                "bodies.c.orbit.a=1.04" + i,
                                "bodies.d.orbit.a=1.12"),
                        event -> {}))
                .toList();
        List<Simulation> together = members.get(), alone = members.get();
        Simulation.stepTogether(together, 2e5, Long.MAX_VALUE);

        assertThat(together.stream().map(member -> member.advanceTo(2e5)))
                .containsExactlyElementsOf(
                        alone.stream().map(member -> member.advanceTo(2e5)).toList());
        assertThat(together).anyMatch(Simulation::isStopped);
    }
}
