package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.bundled;
import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.offset;
import static dev.apsis.scenarios.Loading.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled scenarios that show a force law do what they say. */
class ForceLawScenariosTest {
    private static DriftMonitor monitored(Scenario scenario) {
        DriftMonitor monitor =
                DriftMonitor.of(simulation(scenario, event -> {}), scenario.system(), scenario.tracked());
        for (long sample = 0; sample < scenario.output().count(scenario.duration()); sample++) {
            monitor.advanceTo(scenario.output().time(sample, scenario.duration()));
        }
        return monitor;
    }

    @Test
    void relativityTurnsMercury() {
        DriftMonitor monitor = monitored(bundled("mercury"));
        double radiansPerDay = monitor.pairs().get(0).precession().orElseThrow();
        assertThat(Math.toDegrees(radiansPerDay) * 3600 * 36525).isCloseTo(42.97, within(0.05));
        assertThat(monitor.drift(Quantity.ENERGY).orElseThrow().max()).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosette", "galactic-orbit", "argon-cluster"})
    void meetsItsLimit(String name) {
        Scenario scenario = bundled(name);
        assertThat(monitored(scenario).drift(Quantity.ENERGY).orElseThrow().max())
                .isLessThan(scenario.limits().get(Quantity.ENERGY));
    }

    @Test
    void theArgonClusterHoldsTogether() {
        State end = end(bundled("argon-cluster", "duration=20 ps"));
        assertThat(end.bodies().subList(1, 13))
                .extracting(Body::name)
                .allSatisfy(name -> assertThat(offset(end, name, "Ar1").norm()).isBetween(0.33, 0.42));
    }

    /** The square of the radius falls by 4 beta G M / c in unit time. */
    @Test
    void dustSpiralsInward() {
        Scenario scenario = bundled("dust", "duration=300 yr");
        double fall = 4
                * 0.1
                * scenario.units().constants().gravitational()
                / scenario.units().constants().speedOfLight().orElseThrow()
                * scenario.duration();
        assertThat(offset(end(scenario), "grain", "Sun").norm()).isCloseTo(Math.sqrt(1 - fall), within(1e-4));
    }

    /** A proton turns at 95.788 million radians a second for each tesla, in whatever units the scenario works. */
    @ParameterizedTest
    @ValueSource(strings = {"si", "astronomical"})
    void aMagneticFieldIsInTeslas(String units) {
        State end = end(load("""
                bodies: [{name: proton, mass: 1.67262192e-27 kg, charge: 1.602176634e-19, velocity: [1 m/s, 0]}]
                potentials: [{type: magnetic, B: [0, 0, 2]}]
                duration: 5e-9 s
                """ + "units: " + units));
        var velocity = end.body("proton").velocity();
        assertThat(Math.atan2(velocity.y(), velocity.x())).isCloseTo(-0.95788, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"force-laws.md, natural", "potentials.md, si"})
    void theManualsExamplesLoad(String page, String units) throws IOException {
        String potentials = Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(Files.readString(Path.of("..", "docs", page)))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        Scenario scenario = load(potentials + """
                bodies: [{name: Earth, mass: 6e24}, {name: Satellite, mass: 1, position: [7e6, 0], velocity: [0, 7500]}]
                duration: 1
                """ + "units: " + units);
        assertThat(scenario.system().forces()).hasSizeGreaterThan(1);
    }
}
