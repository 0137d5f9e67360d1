package dev.apsis.engine.theory;

import static dev.apsis.engine.theory.Potentials.differentiated;
import static dev.apsis.engine.theory.Potentials.powers;
import static dev.apsis.engine.theory.Potentials.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CentralOrbitTest {
    private static final CentralPotential NEWTON = powers(-1, -1);

    @Test
    void bertrandsTheoremSinglesOutTwoPowerLaws() {
        List<Double> alwaysClosed = new ArrayList<>();
        for (double n : new double[] {-1.75, -1.5, -1.01, -1, -0.5, 0.25, 1, 1.99, 2, 3, 7, 14}) {
            CentralPotential law = powers(1 / n, n);
            if (Stream.of(0.6, 0.8, 0.95).allMatch(speed -> closesByQuadrature(law, start(1, 0.1, speed)))) {
                alwaysClosed.add(n);
            }
        }
        assertThat(alwaysClosed).containsExactly(-1.0, 2.0);
        // For r^7 only the orbits right beside a circle close, with an apsidal angle of 360 / sqrt(n + 2) degrees.
        assertThat(CentralOrbit.of(powers(1 / 7.0, 7), start(1, 0, 1)).closure())
                .contains(new Closure(1, 3));
    }

    @Test
    void anOrbitClosesWhenItsApsidalAngleIsARationalShareOfATurn() {
        // V = -1/r + c/r^2 gives the apsidal angle 360 h / sqrt(h^2 + 2c) degrees.
        assertThat(CentralOrbit.of(powers(-1, -1, 0.625, -2), start(2, 0.2, 0.5))
                        .closure())
                .contains(new Closure(2, 3));
        assertThat(CentralOrbit.of(powers(-1, -1, 0.5, -2), start(2, 0.2, 0.5)).closure())
                .isEmpty();
    }

    @Test
    void circularOrbitsComeWithTheirStability() {
        // V = -1/r - 0.05/r^3 at h = 1: r^2 - r + 0.15 = 0.
        List<CircularOrbit> circles =
                CentralOrbit.of(powers(-1, -1, -0.05, -3), start(1, 0, 1)).circularOrbits();
        assertThat(circles).extracting(CircularOrbit::stable).containsExactly(false, true);
        assertThat(circles.get(0).radius()).isCloseTo(0.5 - Math.sqrt(0.1), within(1e-15));
        assertThat(circles.get(1).period()).isCloseTo(2 * Math.PI * Math.pow(0.5 + Math.sqrt(0.1), 2), within(1e-14));
    }

    @Test
    void anUnstableCircleIsFollowedButHasNoRadialPeriod() {
        CentralOrbit orbit = CentralOrbit.of(powers(-0.25, -4), start(1, 0, 1));
        assertThat(orbit.motion()).isEqualTo(MotionKind.CIRCULAR);
        assertThat(orbit.radialPeriod()).isEmpty();
        assertThat(orbit.stateAt(2).position().x()).isCloseTo(Math.cos(2), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"1.000001, CAPTURE", "0.999999, UNBOUND"})
    void aBarrierThinnerThanTheSearchGridDecidesCapture(double shareOfBarrier, MotionKind expected) {
        // V = -1/(4 r^4) at h = 1 has a barrier of height 1/4 at r = 1.
        double radialSpeed = -Math.sqrt(shareOfBarrier / 2 - 1 / 16.0 + 1 / 512.0);
        assertThat(CentralOrbit.of(powers(-0.25, -4), start(4, radialSpeed, 0.25))
                        .motion())
                .isEqualTo(expected);
    }

    @Test
    void aSpiralReachesTheCentreInAFiniteTime() {
        // Under V = -1/r^2, r^2 = 1 + 2 E t^2 with E = -1/2.
        CentralOrbit orbit = CentralOrbit.of(powers(-1, -2), start(1, 0, 1));
        assertThat(orbit.motion()).isEqualTo(MotionKind.CAPTURE);
        assertThat(orbit.collisionTime().orElseThrow()).isCloseTo(1, within(1e-13));
        RelativeState state = orbit.stateAt(0.6);
        assertThat(state.position().y()).isCloseTo(0.8 * Math.sin(Math.log(2)), within(1e-13));
        assertThatThrownBy(() -> orbit.stateAt(-1.1)).hasMessageContaining("collide");
    }

    @ParameterizedTest
    @CsvSource({"1, 1.1107207345395915", "2, 0.7071067811865476"})
    void aPoleAroundTheCentreSwallowsTheBody(int order, double fallTime) {
        // A straight fall from r = 3 is that of a point mass from r = 1.
        CentralPotential law = differentiated(r -> r.subtract(2).pow(-order).negate());
        assertThat(CentralOrbit.of(law, start(3, 0, 0)).collisionTime().orElseThrow())
                .isCloseTo(fallTime, within(1e-12));
        CentralOrbit spiral = CentralOrbit.of(law, start(3, 0, 0.5));
        assertThat(spiral.motion()).isEqualTo(MotionKind.CAPTURE);
        assertThat(spiral.leastDistance()).isCloseTo(2, within(1e-14));
    }

    @Test
    void aFallFromRestEndsInACollision() {
        CentralOrbit orbit = CentralOrbit.of(NEWTON, start(1, 0, 0));
        assertThat(orbit.motion()).isEqualTo(MotionKind.RADIAL);
        assertThat(orbit.collisionTime().orElseThrow()).isCloseTo(Math.PI / Math.sqrt(8), within(1e-15));
        assertThatThrownBy(() -> orbit.stateAt(2)).hasMessageContaining("collide at t = 1.1107207345");
        assertThat(CentralOrbit.of(differentiated(r -> r.log()), start(1, 0, 0))
                        .collisionTime()
                        .orElseThrow())
                .isCloseTo(Math.sqrt(Math.PI / 2), within(1e-13));
    }

    @Test
    void timeAndAngleFollowFromTheDistance() {
        // a = 1 and e = 1/2, so r = 1 lies at the eccentric anomaly 90 and the true anomaly 120 degrees.
        RadialProfile profile =
                CentralOrbit.of(NEWTON, start(0.5, 0, Math.sqrt(3))).radialProfile();
        assertThat(profile.time(1)).isCloseTo(Math.PI / 2 - 0.5, within(1e-14));
        assertThat(profile.angle(1)).isCloseTo(2 * Math.PI / 3, within(1e-14));
    }

    @Test
    void escapeMustClearEveryBarrier() {
        assertThat(escapeSpeed(powers(-1, -0.05))).isCloseTo(Math.sqrt(2), within(1e-13));
        assertThat(escapeSpeed(powers(1, -1, -1, -2))).isCloseTo(Math.sqrt(0.5), within(1e-15));
        assertThat(escapeSpeed(powers(1, -1))).isZero();
        assertThat(escapeSpeed(powers(1, 2))).isNaN();
        assertThat(escapeSpeed(differentiated(r -> r.log()))).isNaN();
    }

    @Test
    void aLawWithoutAValueOnTheOrbitIsRefused() {
        assertThatThrownBy(() ->
                        CentralOrbit.of(differentiated(r -> r.subtract(0.9).sqrt()), start(1, -1, 0.1)))
                .hasMessageContaining("r = 0.9");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, CIRCLE, SO(4)",
        "1, 1.2, ELLIPSE, SO(4)",
        "1, 1.4142135623730951, PARABOLA, E(3)",
        "1, 2, HYPERBOLA, 'SO(3,1)'",
        "-1, 2, HYPERBOLA, 'SO(3,1)'"
    })
    void theConservedVectorGivesTheConic(double k, double speed, KeplerConic.Type type, String group) {
        CentralOrbit orbit = CentralOrbit.of(powers(-k, -1), start(1, 0, speed));
        KeplerConic conic = orbit.conic().orElseThrow();
        assertThat(conic.type()).isEqualTo(type);
        assertThat(orbit.symmetry().group()).isEqualTo(group);
        assertThat(conic.eccentricity()).isCloseTo(speed * speed - k, within(1e-15));
        RelativeState later = orbit.stateAt(2.5);
        assertThat(conic.radiusTowards(later.position())).isCloseTo(later.radius(), within(1e-13));
    }

    @Test
    void keplersSecondLawSweepsTheEllipseInOnePeriod() {
        RelativeState start = start(1.3, 0.2, 0.9);
        KeplerConic conic = KeplerConic.of(2, start);
        assertThat(start.arealVelocity() * conic.period()).isCloseTo(conic.area(), within(1e-14));
    }

    @Test
    void rutherfordsAngleIsRightWhenTheImpactParameterIsHalfTheClosestHeadOnApproach() {
        // At unit speed and k = -1, b = 1 gives e = sqrt(2) and a periapsis at 1 + sqrt(2).
        double q = 1 + Math.sqrt(2);
        KeplerConic conic = KeplerConic.of(-1, start(q, 0, 1 / q));
        assertThat(conic.semiMinorAxis()).isCloseTo(1, within(1e-15));
        assertThat(conic.deflection().orElseThrow()).isCloseTo(Math.PI / 2, within(1e-15));
        assertThat(conic.asymptoteAngle().orElseThrow()).isCloseTo(Math.PI / 4, within(1e-15));
    }

    @Test
    void theOscillatorMovesOnACentredEllipse() {
        CentralOrbit orbit = CentralOrbit.of(powers(2, 2), new HarmonicEllipse(2, start(3, 0, 2)).stateAt(0.4));
        assertThat(orbit.symmetry()).isEqualTo(Symmetry.OSCILLATOR);
        assertThat(orbit.closure()).contains(new Closure(1, 2));
        assertThat(orbit.leastDistance()).isCloseTo(1, within(1e-15));
        assertThat(orbit.greatestDistance().orElseThrow()).isCloseTo(3, within(1e-15));
        assertThat(orbit.harmonicEllipse().orElseThrow().tensor().xx()).isCloseTo(18, within(1e-14));
    }

    private static double escapeSpeed(CentralPotential law) {
        return CentralOrbit.of(law, start(1, 0, 0.3)).escapeSpeed().orElse(Double.NaN);
    }

    private static boolean closesByQuadrature(CentralPotential law, RelativeState start) {
        CentralOrbit orbit = CentralOrbit.of(law, start);
        return Closure.of(
                        2 * orbit.radialProfile().angle(orbit.greatestDistance().orElseThrow()))
                .isPresent();
    }
}
