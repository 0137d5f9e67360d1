package dev.apsis.engine.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Force;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrbitalElementsTest {
    @ParameterizedTest
    @CsvSource({"1, 1e-15", "1.000000000001, 1e-10", "0.999999999999, 1e-10"})
    void theParabolaIsNoSpecialCase(double e, double tolerance) {
        OrbitalElements orbit = OrbitalElements.ofPeriapsis(1, 1, e).atTimeSincePeriapsis(4 * Math.sqrt(2) / 3);
        assertThat(orbit.motion().position().minus(new Vector3(0, 2, 0)).norm()).isLessThan(2 * tolerance);
    }

    @Test
    void aHyperbolicAnomalyIsNotWrapped() {
        OrbitalElements orbit = OrbitalElements.ofSemiMajorAxis(1, -2, 1.4);
        Vector3 expected = new Vector3(0.7999937500423172, -0.004898966727942829, 0);
        assertThat(orbit.atMeanAnomaly(-0.001)
                        .motion()
                        .position()
                        .minus(expected)
                        .norm())
                .isLessThan(1e-15);
        assertThat(readBack(1, orbit.atMeanAnomaly(-40)).meanAnomaly()).isCloseTo(-40, within(1e-11));
    }

    @Test
    void smallAnglesKeepTheirDigits() {
        OrbitalElements orbit = readBack(
                1,
                OrbitalElements.ofSemiMajorAxis(1, 1, 0.3).oriented(1e-10, 0, 0).atMeanAnomaly(1e-10));
        assertThat(orbit.inclination()).isCloseTo(1e-10, within(1e-20));
        assertThat(orbit.meanAnomaly()).isCloseTo(1e-10, within(1e-20));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0,1,0, -1,0,0", "1, 0,1,0, 1,0,0", "1, 0,1,0, 1.2,0,0", "1, 0,0,1, 0,1,0", "1, 1,0,0, 0,0,-1.1",
        "1, 2,0,0, 0,1,0", "1, 1,2,3, 0,0,0", "1, 0,0,2, 0,0,-1", "1, .1,.2,.3, .7,1.4,2.1", "-1, 3,0,0, -1,0,0"
    })
    void singularStatesComeBack(double k, double x, double y, double z, double vx, double vy, double vz) {
        Vector3 position = new Vector3(x, y, z);
        Vector3 velocity = new Vector3(vx, vy, vz);
        KeplerMotion back = OrbitalElements.of(k, position, velocity).motion();
        assertThat(back.position().minus(position).norm()).isLessThan(1e-14);
        assertThat(back.velocity().minus(velocity).norm()).isLessThan(1e-14);
    }

    @Test
    void undefinedAnglesFollowTheStatedRule() {
        OrbitalElements circle = OrbitalElements.of(1, new Vector3(0, 1, 0), new Vector3(-1, 0, 0));
        assertThat(circle.node()).isZero();
        assertThat(circle.periapsisArgument()).isZero();
        assertThat(circle.meanAnomaly()).isCloseTo(Math.PI / 2, within(1e-15));
    }

    @Property(tries = 500, seed = "1")
    void elementsSurviveAState(
            @ForAll @DoubleRange(min = 0.01, max = 3) double e,
            @ForAll @DoubleRange(min = 0.01, max = 3.13) double inclination,
            @ForAll @DoubleRange(min = 0.01, max = 6.27) double node,
            @ForAll @DoubleRange(min = 0.01, max = 6.27) double argument,
            @ForAll @DoubleRange(min = -3, max = 3) double time,
            @ForAll boolean repels) {
        double k = repels && e > 1 ? -2.5 : 2.5;
        OrbitalElements given = OrbitalElements.ofPeriapsis(k, 1.7, e)
                .oriented(inclination, node, argument)
                .atTimeSincePeriapsis(time);
        OrbitalElements read = readBack(k, given);
        assertThat(new double[] {
                    read.periapsisDistance(),
                    read.eccentricity(),
                    read.inclination(),
                    read.node(),
                    read.periapsisArgument(),
                    read.timeSincePeriapsis(),
                    given.atTrueAnomaly(read.trueAnomaly()).timeSincePeriapsis()
                })
                .containsExactly(new double[] {1.7, e, inclination, node, argument, time, time}, within(1e-11));
        KeplerMotion now = given.motion();
        Vector3 periapsis = given.atMeanAnomaly(0).motion().position();
        assertThat(LaplaceRungeLenz.eccentricityVector(k, now.position(), now.velocity())
                        .minus(periapsis.times(e / 1.7))
                        .norm())
                .isLessThan(1e-13);
    }

    @Test
    void aNearlyParabolicEllipseKeepsItsSizeAndPhase() {
        OrbitalElements read =
                readBack(1, OrbitalElements.ofPeriod(1, 2 * Math.PI, 1 - 1e-8).atMeanAnomaly(2));
        assertThat(read.semiMajorAxis()).isCloseTo(1, within(1e-14));
        assertThat(read.meanAnomaly()).isCloseTo(2, within(1e-13));
    }

    @Test
    void placingUsesBothMassesAndThePrimarysMotion() {
        Body star = Body.of("star", 3).at(5, 0, 0).moving(0, 0, 1);
        Body planet = Orbits.place(Body.of("planet", 1), star, Force.gravity(1), 1, 0);
        assertThat(planet).isEqualTo(Body.of("planet", 1).at(6, 0, 0).moving(0, 2, 1));
        assertThat(Orbits.elements(planet, star, List.of(Force.gravity(1))).period())
                .isCloseTo(Math.PI, within(1e-15));
    }

    @Test
    void impossibleOrbitsAreRefused() {
        assertThatThrownBy(() -> OrbitalElements.ofSemiMajorAxis(1, 1, 1.5)).hasMessageContaining("negative");
        assertThatThrownBy(() -> OrbitalElements.ofSemiMajorAxis(1, 1, 1)).hasMessageContaining("parabola");
        assertThatThrownBy(() -> OrbitalElements.ofPeriapsis(-1, 1, 0.5)).hasMessageContaining("repel");
        assertThatThrownBy(() -> OrbitalElements.ofPeriapsis(1, 1, 2).atTrueAnomaly(2.2))
                .hasMessageContaining("asymptotes");
    }

    private static OrbitalElements readBack(double k, OrbitalElements orbit) {
        return OrbitalElements.of(k, orbit.motion().position(), orbit.motion().velocity());
    }
}
