package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.TangentMap;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MegnoTest {

    /** Inside the chaotic zone of Wisdom (1980), which is 0.18 wide here, and far outside it. */
    private static final String MAP = """
        bodies:
          - {name: star, mass: 1}
          - {name: giant, mass: 1e-3, orbit: {around: star, a: 1}}
          - {name: chaotic, orbit: {around: star, a: 1.19, e: 0.03, mean_anomaly: 180}}
          - {name: regular, orbit: {around: star, a: 2.3}}
        integrator: {type: wisdom-holman, step: 0.05}
        chaos: megno-each
        duration: 5000
        """;

    private static Simulation.Builder builder(Scenario scenario) {
        return Simulation.builder(scenario.system(), scenario.integrator()).megnoOfEach(scenario.megnoOfEach());
    }

    @Test
    void eachTestParticleHasItsOwn() {
        Simulation simulation = builder(load(MAP)).build();
        simulation.advanceTo(5000);

        assertThat(simulation.chaosOfEach()).containsOnlyKeys("chaotic", "regular");
        assertThat(simulation.chaosOfEach().get("regular").megno()).isCloseTo(2, within(0.3));
        assertThat(simulation.chaosOfEach().get("chaotic").megno()).isGreaterThan(5);
        assertThat(simulation.chaos()).contains(simulation.chaosOfEach().get("chaotic"));
    }

    @Test
    void itDependsOnNoOtherParticleTileOrSnapshot() throws IOException {
        Scenario many = load(MAP, "bodies.4={generate: belt, count: 1100, around: star, a: [3, 4]}");
        Simulation few = builder(load(MAP)).build(),
                first = builder(many).threads(2).build();
        first.advanceTo(0.5);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        first.save(new DataOutputStream(bytes));
        Simulation restored = builder(many).restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        for (Simulation simulation : List.of(few, restored)) {
            simulation.advanceTo(1);
            simulation.remove("chaotic");
            simulation.advanceTo(2);
        }

        assertThat(restored.chaosOfEach()).hasSize(1101).containsAllEntriesOf(few.chaosOfEach());
    }

    @Test
    void itNeedsTestParticles() {
        assertThat(Loading.refusal(() -> load(MAP, "bodies.chaotic.mass=1e-9", "bodies.regular.mass=1e-9")))
                .hasMessageContaining("no test particle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"leapfrog", "blanes-moan-4", "wisdom-holman", "gauss-legendre", "runge-kutta-4"})
    void theTangentTakesLawsOfVelocityAndTime(String method) {
        Scenario scenario = load("""
        bodies: [{name: s, mass: 1}, {name: p, mass: 0.01, orbit: {around: s, a: 1, e: 0.2, inclination: 20}}, {name: q, mass: 0.01, orbit: {around: s, a: 2}}]
        potentials: [kepler, {type: post-newtonian, c: 10}, {type: acceleration, source: s, ax: 0.1*v*vy*exp(-r), az: -0.1*vz*cos(t)}, {type: field, V: 0.1*x*y*sin(t)}]
        duration: 2
        """, "integrator={type: " + method + ", step: 0.1}");
        DMatrixRMaj map =
                TangentMap.of(scenario.system(), scenario.integrator(), 2).matrix();
        List<Vector3> ends = DoubleStream.of(1e-6, -1e-6)
                .mapToObj(shift -> {
                    List<Body> bodies = new ArrayList<>(scenario.system().bodies());
                    bodies.set(
                            1,
                            bodies.get(1)
                                    .withMotion(
                                            bodies.get(1).position(),
                                            bodies.get(1).velocity().plus(new Vector3(0, shift, 0))));
                    return Simulation.of(
                                    new BodySystem(bodies, scenario.system().forces()), scenario.integrator())
                            .advanceTo(2)
                            .body("p")
                            .position();
                })
                .toList();

        assertThat(ends.get(0)
                        .minus(ends.get(1))
                        .times(0.5e6)
                        .minus(new Vector3(map.get(6, 10), map.get(7, 10), map.get(8, 10)))
                        .norm())
                .isLessThan(1e-7);
    }
}
