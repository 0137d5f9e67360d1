package dev.apsis.engine.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.orbit.Orbits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriftMonitorTest {
    private static final Force GRAVITY = Force.gravity(1);
    private static final Body STAR = Body.of("star", 1);
    private static final List<Pair> ORBIT = List.of(new Pair("planet", "star"));
    private static final Integrator PRECISE = Integrator.of(Method.KAHAN_LI_8, 0.01);
    private static final Integrator LEAPFROG = Integrator.of(Method.LEAPFROG, 0.05);

    @Test
    void driftsFollowTheirDefinitions() {
        // A uniform field along x takes a unit mass from (0, 2, 0), moving along y at 1, to (1/2, 3, 0) at t = 1.
        BodySystem system = BodySystem.of(
                Force.of("push", new Push()), Body.of("body", 1).at(0, 2, 0).moving(0, 1, 0));
        Sample sample = monitor(system, LEAPFROG, List.of()).advanceTo(1);

        assertThat(sample.energy()).isCloseTo(1, within(1e-14));
        assertThat(drift(sample, Quantity.ENERGY)).isCloseTo((1 - 0.5) / 0.5, within(1e-14));
        assertThat(drift(sample, Quantity.MOMENTUM)).isCloseTo(1 / Math.sqrt(2 * 1 * 0.5), within(1e-14));
        assertThat(drift(sample, Quantity.ANGULAR_MOMENTUM)).isCloseTo(2.5 / Math.sqrt(2 * 4 * 0.5), within(1e-14));
        assertThat(sample.drift(Quantity.LRL)).isEmpty();
    }

    @Test
    void driftIsAbsoluteWhereThereIsNoScale() {
        DriftMonitor monitor = monitor(BodySystem.of(Force.of("push", new Push()), STAR), LEAPFROG, List.of());
        Sample sample = monitor.advanceTo(2);

        assertThat(drift(sample, Quantity.ENERGY)).isCloseTo(2, within(1e-14));
        assertThat(drift(sample, Quantity.MOMENTUM)).isCloseTo(2, within(1e-14));
        assertThat(conserved(monitor, Quantity.ENERGY)).isFalse();
    }

    @Test
    void aParabolaIsMeasuredAgainstItsKineticAndPotentialEnergy() {
        Body comet = Body.of("planet", 0).at(2, 0, 0).moving(0, 1, 0);
        Sample sample =
                monitor(BodySystem.of(GRAVITY, STAR, comet), LEAPFROG, ORBIT).advanceTo(5);

        Body now = sample.state().body("planet");
        double energy =
                now.velocity().dot(now.velocity()) / 2 - 1 / now.position().norm();
        assertThat(Math.abs(energy)).isGreaterThan(1e-7);
        assertThat(drift(sample, Quantity.ENERGY)).isCloseTo(energy / (0.5 + 0.5), within(1e-14));
        assertThat(sample.pairs().get(0).energyDrift()).isCloseTo(energy, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aCommonBoostChangesNoPairQuantity(double planetMass) {
        Body planet = Orbits.place(Body.of("planet", planetMass), STAR, GRAVITY, 1, 0.5);
        Sample still =
                monitor(BodySystem.of(GRAVITY, STAR, planet), LEAPFROG, ORBIT).advanceTo(7);
        Sample moving = monitor(BodySystem.of(GRAVITY, boosted(STAR), boosted(planet)), LEAPFROG, ORBIT)
                .advanceTo(7);

        PairSample expected = still.pairs().get(0);
        PairSample actual = moving.pairs().get(0);
        assertThat(actual.lrl()
                        .orElseThrow()
                        .minus(expected.lrl().orElseThrow())
                        .norm())
                .isLessThan(1e-11);
        assertThat(actual.energyDrift()).isCloseTo(expected.energyDrift(), within(1e-11));
        assertThat(drift(moving, Quantity.ANGULAR_MOMENTUM)).isLessThan(1e-11);
        if (planetMass == 0) {
            assertThat(moving.energy()).isCloseTo(still.energy(), within(1e-11)).isCloseTo(-0.5, within(0.02));
        }
    }

    @Test
    void testParticlesStandInForALoneBody() {
        DriftMonitor monitor = monitor(keplerOrbit(0.5), LEAPFROG, ORBIT);
        monitor.advanceTo(3);

        assertThat(max(monitor, Quantity.ENERGY)).isBetween(1e-4, 1e-1);
        assertThat(conserved(monitor, Quantity.ENERGY)).isTrue();
        assertThat(conserved(monitor, Quantity.ANGULAR_MOMENTUM)).isTrue();
        assertThat(conserved(monitor, Quantity.MOMENTUM)).isFalse();
        assertThat(conserved(monitor, Quantity.LRL)).isTrue();
    }

    @Test
    void angularMomentumIsTakenAboutAFixedBody() {
        Body star = STAR.at(5, -3, 1).asFixed();
        Body planet = Orbits.place(Body.of("planet", 0.3), star, GRAVITY, 1, 0.5);
        DriftMonitor monitor = monitor(BodySystem.of(GRAVITY, star, planet), PRECISE, ORBIT);
        Sample sample = monitor.advanceTo(3);

        assertThat(conserved(monitor, Quantity.ANGULAR_MOMENTUM)).isTrue();
        assertThat(max(monitor, Quantity.ANGULAR_MOMENTUM)).isLessThan(1e-13);
        assertThat(conserved(monitor, Quantity.MOMENTUM)).isFalse();
        assertThat(sample.pairs().get(0).lrl().orElseThrow().x()).isCloseTo(0.5, within(1e-11));
    }

    @Test
    void onlyAnUndisturbedInverseSquarePairConservesItsVector() {
        Body planet = Orbits.place(Body.of("planet", 1e-3), STAR, GRAVITY, 1, 0.1);
        Body dust = Orbits.place(Body.of("dust", 0), STAR, GRAVITY, 3, 0.1);
        List<Pair> both = List.of(ORBIT.get(0), new Pair("dust", "star"));
        DriftMonitor three = monitor(BodySystem.of(GRAVITY, STAR, planet, dust), PRECISE, both);
        Force softened = Force.of("kepler", InverseSquare.gravity(1).softened(0.1));

        assertThat(three.pairs())
                .extracting(pair -> pair.lrl().orElseThrow().conserved())
                .containsExactly(true, false);
        assertThat(conserved(three, Quantity.LRL)).isFalse();
        assertThat(conserved(monitor(BodySystem.of(softened, STAR, planet), PRECISE, ORBIT), Quantity.LRL))
                .isFalse();
    }

    @Test
    void aRepelledPairsVectorPointsToPeriapsis() {
        Force coulomb = Force.of("coulomb", InverseSquare.coulomb(1));
        Body other = Body.of("planet", 4).withCharge(1).at(2, 0, 0).moving(0, 1, 0);
        Sample sample = monitor(BodySystem.of(coulomb, STAR.withCharge(1), other), PRECISE, ORBIT)
                .advanceTo(3);

        // e = 1 + mu r v^2 / k with a reduced mass of 0.8
        assertThat(sample.pairs().get(0).lrl().orElseThrow().x()).isCloseTo(2.6, within(1e-12));
    }

    @Test
    void theOscillatorHasATensorInPlaceOfTheVector() {
        Body mass = Body.of("planet", 2).at(1, 0, 0).moving(0, 0.5, 0.2);
        BodySystem system = BodySystem.of(Force.of("harmonic", new Spring(3, 0)), STAR, mass);
        DriftMonitor precise = monitor(system, PRECISE, ORBIT);
        DriftMonitor coarse = monitor(system, LEAPFROG, ORBIT);
        precise.advanceTo(5);
        coarse.advanceTo(5);

        assertThat(precise.drift(Quantity.LRL)).isEmpty();
        assertThat(conserved(precise, Quantity.TENSOR)).isTrue();
        assertThat(max(precise, Quantity.TENSOR)).isLessThan(1e-13);
        assertThat(max(coarse, Quantity.TENSOR)).isBetween(1e-4, 1e-2);
    }

    @Test
    void leapfrogTurnsTheVectorAtItsKnownRate() {
        DriftMonitor monitor = monitor(keplerOrbit(0.5), Integrator.of(Method.LEAPFROG, 2 * Math.PI / 1000), ORBIT);
        for (int orbit = 0; orbit <= 20; orbit++) {
            monitor.advanceTo(2 * Math.PI * orbit);
        }

        double perOrbit = 2 * Math.PI * monitor.pairs().get(0).precession().orElseThrow();
        assertThat(perOrbit).isCloseTo(-1.56e-4, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0.02, 1", "-0.02, 1", "0.02, -1"})
    void sparseSamplesLoseNoWholeTurn(double strength, int direction) {
        // With the energy -1/r - strength/r^2, the radial motion is Kepler's for h'^2 = h^2 - 2 strength, and each of
        // its periods turns the apse by 2 pi (h / h' - 1).
        double speed = 1.2;
        double energy = speed * speed / 2 - 1 - strength;
        double radialPeriod = 2 * Math.PI * Math.pow(-2 * energy, -1.5);
        double turn = 2 * Math.PI * (speed / Math.sqrt(speed * speed - 2 * strength) - 1);
        BodySystem system = new BodySystem(
                List.of(STAR, Body.of("planet", 0).at(1, 0, 0).moving(0, speed, 0)),
                List.of(GRAVITY, Force.of("extra", new InverseCube(strength))));
        DriftMonitor monitor = monitor(system, Integrator.of(Method.BLANES_MOAN_6, 0.1), ORBIT);
        monitor.advanceTo(0);

        PairSample end =
                monitor.advanceTo(direction * 250 * radialPeriod).pairs().get(0);

        assertThat(Math.abs(250 * turn)).isGreaterThan(6 * Math.PI);
        assertThat(end.lrlAngle().orElseThrow()).isCloseTo(direction * 250 * turn, within(1e-3));
        assertThat(Math.abs(end.energyDrift())).isLessThan(1e-8);
    }

    @Test
    void aNearlyRoundOrbitGainsNoTurnsFromGlancing() {
        DriftMonitor monitor = monitor(keplerOrbit(0.003), Integrator.of(Method.KAHAN_LI_8, 0.2), ORBIT);

        assertThat(monitor.advanceTo(3000).pairs().get(0).lrlAngle().orElseThrow())
                .isCloseTo(0, within(1e-3));
    }

    @Test
    void aCircleHasNoAngle() {
        DriftMonitor monitor = monitor(keplerOrbit(0), LEAPFROG, ORBIT);
        monitor.advanceTo(0);
        PairSample sample = monitor.advanceTo(10).pairs().get(0);

        assertThat(sample.lrlDrift()).isPresent();
        assertThat(sample.lrlAngle()).isEmpty();
        assertThat(monitor.pairs().get(0).precession()).isEmpty();
    }

    @Property(tries = 20, seed = "1")
    void batchesAndASnapshotChangeNothing(@ForAll @IntRange(min = 1, max = 3000) int batch) throws IOException {
        BodySystem system = keplerOrbit(0.7);
        DriftMonitor unbroken = monitor(system, LEAPFROG, ORBIT);
        Simulation simulation = Simulation.of(system, LEAPFROG);
        DriftMonitor first = DriftMonitor.of(simulation, system, ORBIT);
        unbroken.advanceTo(1.01);
        first.advanceTo(1.01);
        first.stepToward(400, batch);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        simulation.save(new DataOutputStream(bytes));
        first.save(new DataOutputStream(bytes));

        DataInput in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        DriftMonitor second =
                DriftMonitor.restore(Simulation.builder(system, LEAPFROG).restore(in), system, ORBIT, in);
        second.stepToward(400, batch);

        assertThat(second.advanceTo(400)).isEqualTo(unbroken.advanceTo(400));
        assertThat(second.pairs()).isEqualTo(unbroken.pairs());
        assertThat(second.drift(Quantity.ENERGY)).isEqualTo(unbroken.drift(Quantity.ENERGY));
    }

    @Test
    void aNaNStaysTheLargestDriftAndExceedsEveryBound() {
        Peak peak = new Peak();
        peak.add(Double.NaN);
        peak.add(1e-9);

        assertThat(peak.asDrift(true).exceeds(Double.MAX_VALUE)).isTrue();
    }

    @Test
    void anUnknownBodyIsRefused() {
        assertThatThrownBy(() -> monitor(keplerOrbit(0.5), LEAPFROG, List.of(new Pair("moon", "star"))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'moon'");
    }

    private static BodySystem keplerOrbit(double e) {
        return BodySystem.of(GRAVITY, STAR, Orbits.place(Body.of("planet", 0), STAR, GRAVITY, 1, e));
    }

    private static Body boosted(Body body) {
        return body.withMotion(
                body.position().plus(new Vector3(2, 0, 1)), body.velocity().plus(new Vector3(3, -2, 1)));
    }

    private static DriftMonitor monitor(BodySystem system, Integrator integrator, List<Pair> tracked) {
        return DriftMonitor.of(Simulation.of(system, integrator), system, tracked);
    }

    private static double drift(Sample sample, Quantity quantity) {
        return sample.drift(quantity).orElseThrow();
    }

    private static double max(DriftMonitor monitor, Quantity quantity) {
        return monitor.drift(quantity).orElseThrow().max();
    }

    private static boolean conserved(DriftMonitor monitor, Quantity quantity) {
        return monitor.drift(quantity).orElseThrow().conserved();
    }

    /** A unit acceleration along x that books no energy. */
    private record Push() implements GeneralLaw {
        @Override
        public Set<Conserved> conserves() {
            return Set.of();
        }

        @Override
        public boolean dependsOnVelocity() {
            return false;
        }

        @Override
        public Accelerator actingOn(List<Body> bodies) {
            return motion -> motion.add(0, 1, 0, 0);
        }
    }

    private record InverseCube(double strength) implements PairLaw {
        @Override
        public Coupling coupling() {
            return Coupling.MASSES;
        }

        @Override
        public double energy(double r) {
            return -strength / (r * r);
        }

        @Override
        public double slope(double r) {
            return 2 * strength / (r * r * r);
        }

        @Override
        public double curvature(double r) {
            return -6 * strength / (r * r * r * r);
        }
    }
}
