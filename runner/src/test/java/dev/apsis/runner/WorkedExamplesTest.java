package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The textbook figures of central-force theory, each to the digits in which it is quoted. */
class WorkedExamplesTest {
    private static final double SIDEREAL_YEAR = 365.2568983;

    @ParameterizedTest
    @CsvSource({
        "geostationary, conic.a, 42164170, 5",
        "geostationary, schwarzschild_radius, 8.870e-3, 5e-7",
        "space-station, conic.period, 5527.8, 0.3",
        "escape, escape_speed, 11186, 0.5",
        "escape, conic.e, 1, 0",
        "free-fall, collision_time, 1.1107207345, 5e-11",
        "binary-star, reduced_mass, 0.6666666667, 5e-11",
        "positronium, reduced_mass, 0.5, 0",
        "positronium, energy, -0.25, 1e-15",
        "hydrogen, reduced_mass, 0.9994557, 5e-8",
        "hydrogen, angular_momentum, 1, 1e-11",
        "hyakutake, r_min, 0.2302235310262354, 1e-14",
        "hyakutake, conic.e, 0.9998916470450123, 1e-14"
    })
    void bundledScenariosGiveTheirFigures(String scenario, String key, double expected, double tolerance)
            throws IOException {
        assertThat(Answer.of("orbit", scenario).number(key)).isCloseTo(expected, within(tolerance));
    }

    @Test
    void theSpaceStationsSpeed() throws IOException {
        assertThat(Answer.of("orbit", "space-station", "--at", "1 h")
                        .vector("state.velocity")
                        .norm())
                .isCloseTo(7680.5, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"695700 km, 617.7e3, 50", "10 km, 1.629e8, 5e4"})
    void escapeFromASolarMass(String radius, double speed, double tolerance) throws IOException {
        Answer answer = Answer.of(
                "orbit", "escape", "--set", "bodies.Earth.mass=1 msun", "--set", "bodies.probe.orbit.q=" + radius);
        assertThat(answer.number("escape_speed")).isCloseTo(speed, within(tolerance));
        assertThat(answer.number("schwarzschild_radius")).isCloseTo(2953.25, within(0.005));
    }

    @Test
    void theArealVelocityIsHalfTheAngularMomentumOverTheReducedMass() throws IOException {
        Answer answer = Answer.of("orbit", "binary-star");
        assertThat(answer.number("areal_velocity"))
                .isCloseTo(
                        answer.number("angular_momentum") / (2 * answer.number("reduced_mass")),
                        withinPercentage(1e-12))
                .isCloseTo(answer.number("conic.area") / answer.number("conic.period"), withinPercentage(1e-12));
    }

    @Test
    void hyakutakePassesPerihelionOnItsDate() throws IOException {
        Answer answer = Answer.of("orbit", "hyakutake", "--at", "JD 2450204.894144996");
        assertThat(answer.vector("state.position").norm()).isCloseTo(0.2302235310262354, within(1e-13));
        assertThat(Math.toDegrees(Math.acos(answer.vector("plane_normal").z())))
                .isCloseTo(124.9220493922234, within(1e-11));
        assertThat(answer.number("conic.period") / SIDEREAL_YEAR).isCloseTo(97_941, within(0.5));
    }

    /** The quoted values are means, from which the osculating ones differ by up to 1%, and 0.005 in e. */
    @ParameterizedTest
    @CsvSource({
        "Mercury, 0.39, 0.24, 0.206", "Venus, 0.72, 0.62, 0.007", "EMB, 1, 1, 0.017", "Mars, 1.52, 1.88, 0.093",
        "Jupiter, 5.2, 11.86, 0.048", "Saturn, 9.54, 29.46, 0.054", "Uranus, 19.22, 84.01, 0.047",
                "Neptune, 30.06, 164.8, 0.009"
    })
    void thePlanetsObeyKeplersThirdLaw(String planet, double a, double years, double e) throws IOException {
        Answer answer = Answer.of("orbit", "solar-system", "--body", planet);
        double period = answer.number("radial_period") / SIDEREAL_YEAR;
        assertThat(answer.number("conic.a")).isCloseTo(a, withinPercentage(1));
        assertThat(period).isCloseTo(years, withinPercentage(1));
        assertThat(answer.number("conic.e")).isCloseTo(e, within(0.005));
        assertThat(Math.pow(answer.number("conic.a"), 3) / (period * period))
                .isCloseTo(answer.number("total_mass"), within(1e-9));
    }
}
