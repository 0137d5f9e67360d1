package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.PAIR;
import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.elements;
import static dev.apsis.scenarios.Loading.end;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    private static final String ONE = "bodies: [{name: a, mass: 1}]\nduration: 1\n";

    @Test
    void theYearIsNotTwoPi() {
        Scenario scenario = load(PAIR, "units=astronomical", "bodies.star.radius=695700 km");
        assertThat(elements(scenario, "planet", "star").period()).isCloseTo(365.2568983, within(1e-7));
        assertThat(body(scenario, "star").radius()).isCloseTo(695700e3 / 149597870700.0, within(1e-18));
    }

    @ParameterizedTest
    @CsvSource({
        "astronomical,100 yr,36525",
        "astronomical,0.2yr,73.05",
        "astronomical,36 Hours,1.5",
        "astronomical,2d,2",
        "si,-1 day,-86400",
        "si,1 000 000,1e6",
        "si,1 Myr,31557600e6"
    })
    void convertsTimesWithOneRounding(String units, String text, double expected) {
        assertThat(load(ONE, "units=" + units).parseTime("--duration", text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "398600.435507 km^3/s^2",
                "398600.435507 km3 s-2",
                "398600.435507 km³/s²",
                "3.98600435507e14 m^3/(s s)"
            })
    void readsCompoundUnits(String gm) {
        assertThat(body(load(ONE, "units=si", "bodies.a.gm=" + gm), "a").mass())
                .isCloseTo(
                        body(load(ONE, "units=si", "bodies.a.mass=1 mearth"), "a")
                                .mass(),
                        withinPercentage(1e-13));
    }

    @Test
    void refusesTheWrongUnit() {
        Scenario scenario = load(ONE, "units=si");
        assertThat(refusal(() -> scenario.parseTime("--duration", "3 km")))
                .hasMessageContainingAll("--duration", "'length', not 'time'");
        assertThat(refusal(() -> scenario.parseTime("--duration", "3 yeer")))
                .hasMessageContaining("Did you mean 'year'?");
        assertThat(refusal(() -> scenario.parseTime("--duration", "1/3"))).hasMessageContaining("not a finite number");
    }

    @Test
    void derivesTheConstants() {
        Units atomic = load(ONE, "units=atomic").units();
        assertThat(atomic.constants().coulomb()).isEqualTo(1);
        assertThat(atomic.constants().speedOfLight().orElseThrow()).isCloseTo(137.035999084, within(1e-7));
        // G is 4.300917e-3 pc (km/s)^2 / msun, and a parsec takes 977792.22 years at 1 km/s.
        assertThat(load(ONE, "units={length: pc, time: 977792.22 yr, mass: msun}")
                        .units()
                        .constants()
                        .gravitational())
                .isCloseTo(4.300917e-3, within(1e-9));
    }

    @Test
    void takesMagneticFieldsInTeslasWhateverTheUnits() {
        // With q / m = 1 C/kg, one tesla turns the velocity by a radian a second.
        Scenario scenario = load("""
                units: {length: km, time: min, mass: g}
                bodies: [{name: ion, mass: 1 kg, charge: 1, velocity: [1, 0]}]
                potentials: [{type: magnetic, B: [0, 0, 1]}]
                duration: 1 s
                """);
        assertThat(end(scenario).body("ion").velocity().x()).isCloseTo(Math.cos(1), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2029-04-13 18:00",
                "2029-Apr-13T18:00:00 TDB",
                "2029-04-13.75",
                "13 April 2029 18:00",
                "JD 2462240.25",
                "MJD 62239.75",
                "2462240.25"
            })
    void readsDates(String date) {
        Scenario scenario = load(ONE, "units=si", "epoch=" + date);
        assertThat(scenario.epoch()).hasValue(2462240.25);
        assertThat(scenario.dateAt(86400 + 61)).hasValue("2029-04-14 18:01:01");
        assertThat(scenario.parseTime("--at", "2029-04-14")).isEqualTo(6 * 3600);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2029-02-30", "01/02/2029", "2029", "2029-04-13T12:00Z", "1582-10-10"})
    void refusesUnclearDates(String date) {
        assertThat(refusal(() -> load(ONE, "units=si", "epoch=" + date)).key()).isEqualTo("epoch");
    }
}
