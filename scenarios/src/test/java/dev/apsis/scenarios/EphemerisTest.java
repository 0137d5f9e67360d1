package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.PLANETS;
import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.bundled;
import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.loadBeside;
import static dev.apsis.scenarios.Loading.offset;
import static dev.apsis.scenarios.Loading.simulation;
import static dev.apsis.scenarios.Loading.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The preset against JPL's DE405 ten years on, and against the precession of Mercury. */
class EphemerisTest {
    private static final String ELEVEN =
            "bodies.0.only=[Sun, Mercury, Venus, Earth, Moon, Mars, Jupiter, Saturn, Uranus, Neptune, Pluto]";

    @TempDir
    Path folder;

    private void assertNearEphemeris(State state, double tolerance, double forTheMoon) throws IOException {
        State later;
        try (InputStream table = EphemerisTest.class.getResourceAsStream("de405-plus-10-years.csv")) {
            later = start(loadBeside(folder, table.readAllBytes(), PLANETS, "bodies={file: data}"));
        }
        for (Body body : state.bodies()) {
            assertThat(offset(state, body.name(), "Sun")
                            .minus(offset(later, body.name(), "Sun"))
                            .norm())
                    .as(body.name())
                    .isLessThan(body.name().equals("Moon") ? forTheMoon : tolerance);
        }
    }

    @Test
    void tenNewtonianYears() throws IOException {
        assertNearEphemeris(end(bundled("solar-system", "axes=icrf", "duration=10 yr")), 1.3e-5, 0);
    }

    @Test
    void tenRelativisticYears() throws IOException {
        assertNearEphemeris(
                end(load(PLANETS, ELEVEN, "axes=icrf", "potentials=[kepler, post-newtonian]", "duration=10 yr")),
                5e-8,
                2e-6);
    }

    @Test
    void anEpochCarriesThePlanetsWithThoseLeftOut() throws IOException {
        assertNearEphemeris(
                start(load(PLANETS, "bodies.0.only=[Sun, Mars]", "axes=icrf", "epoch=2010-01-01")), 1.3e-5, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[kepler] | 532.32", "[kepler, {type: relativity, source: Sun}] | 575.29"})
    void mercuryPrecesses(String potentials, double arcsecondsPerCentury) {
        Scenario scenario = bundled("solar-system", "potentials=" + potentials);
        Simulation simulation = simulation(scenario, event -> {});
        double strength = scenario.units().constants().gravitational()
                * (body(scenario, "Sun").mass() + body(scenario, "Mercury").mass());
        SimpleRegression turn = new SimpleRegression();
        Vector3 first = Vector3.ZERO;
        Vector3 normal = Vector3.ZERO;
        for (int sample = 0; sample <= 1000; sample++) {
            State state = simulation.advanceTo(73.05 * sample);
            Vector3 r = offset(state, "Mercury", "Sun");
            Vector3 v = state.body("Mercury").velocity().minus(state.body("Sun").velocity());
            Vector3 periapsis = v.cross(r.cross(v)).minus(r.times(strength / r.norm()));
            if (sample == 0) {
                first = periapsis;
                normal = r.cross(v).times(1 / r.cross(v).norm());
            }
            turn.addData(state.time() / 36525, Math.atan2(first.cross(periapsis).dot(normal), first.dot(periapsis)));
        }
        assertThat(Math.toDegrees(turn.getSlope()) * 3600).isCloseTo(arcsecondsPerCentury, within(0.05));
    }
}
