package dev.apsis.engine;

import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.cloud;
import static dev.apsis.engine.Systems.planets;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.IntegratorChange;
import dev.apsis.engine.method.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SameBitsTest {
    /** Runs every kernel, and prints the vector width and then a digest of each final state. */
    public static void main(String[] arguments) {
        System.out.println(Simulation.vectorBits());
        System.out.print(digests(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 512})
    void everyVectorWidthGivesTheSameBits(int bits) throws Exception {
        int expected = Math.min(bits, Simulation.vectorBits());
        assertThat(inAnotherJvm("--add-modules=jdk.incubator.vector", "-Dapsis.vector.bits=" + bits))
                .isEqualTo(expected + "\n" + Here.DIGESTS);
    }

    @Test
    void withoutTheVectorModuleTheScalarPathRuns() throws Exception {
        assertThat(Simulation.vectorBits()).as("the tests' own JVM has vectors").isPositive();
        assertThat(inAnotherJvm()).isEqualTo("0\n" + Here.DIGESTS);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void everyThreadCountGivesTheSameBits(int threads) {
        assertThat(digests(threads)).isEqualTo(Here.DIGESTS);
    }

    private static final class Here {
        static final String DIGESTS = digests(1);
    }

    private static String inAnotherJvm(String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.add(SameBitsTest.class.getName());
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    }

    private static String digests(int threads) {
        StringBuilder digests = new StringBuilder();
        BodySystem withComet =
                with(threePlanets(), List.of(Body.of("comet", 1e-9).at(0, 0, 1).moving(0.45, 0, 0)));
        for (Method method : Method.values()) {
            digests.append(digest(with(withComet, belt(5)), method, 0.1, 3.05, threads));
        }
        digests.append(digest(with(crossingPlanets(), belt(2100)), Method.HYBRID, 0.1, 1.05, threads));
        digests.append(digest(planets(), Method.WISDOM_HOLMAN, 4, 4001, threads));
        digests.append(
                digest(new BodySystem(cloud(530), List.of(Systems.GRAVITY)), Method.BLOCK_STEPS, 0.1, 0.01, threads));
        digests.append(digest(with(threePlanets(), belt(2100)), Method.WISDOM_HOLMAN, 0.1, 0.5, threads));
        InverseSquare gravity = InverseSquare.gravity(1).softened(0.05);
        for (Law law : List.of(gravity, gravity.byTree(0.6), new Laws.Smooth(Coupling.MASSES, -1))) {
            digests.append(digest(
                    with(new BodySystem(cloud(777), List.of(Force.of("law", law))), belt(9)),
                    Method.LEAPFROG,
                    0.1,
                    0.2,
                    threads));
        }
        for (BodySystem system : List.of(withComet, with(withComet, belt(5)), chain(2), chain(13), chain(39))) {
            digests.append(digest(system, Method.ABA_10_6_4, 0.1, 1, threads));
            digests.append(digestInLanes(system));
        }
        List<Simulation> changing = Stream.generate(() -> Simulation.of(
                        withComet,
                        Integrator.of(Method.WISDOM_HOLMAN, 0.1).withAutomatic(new Automatic(true, List.of()))))
                .limit(5)
                .toList();
        Simulation.stepTogether(changing, 300, Long.MAX_VALUE);
        assertThat(changing.get(3).integratorChanges()).isNotEmpty();
        return digests.append(changing.get(3).integratorChanges().stream()
                                .map(IntegratorChange::time)
                                .toList()
                                .hashCode())
                        .append(changing.get(3).advanceTo(300).hashCode())
                        .toString()
                + "\n";
    }

    /** Forty full bodies and forty small ones, so heavy that some are always in a close pass. */
    private static BodySystem crossingPlanets() {
        List<Body> bodies = new ArrayList<>(List.of(Body.of("star", 1)));
        for (Body place : belt(80)) {
            Body body = Body.of("p" + bodies.size(), 5e-5).withMotion(place.position(), place.velocity());
            bodies.add(bodies.size() > 40 ? body.asSmall() : body);
        }
        return new BodySystem(bodies, List.of(Systems.GRAVITY));
    }

    /** Charged planets around a charged star, with softening, so that none of their constants is 0 or 1. */
    private static BodySystem chain(int planets) {
        List<Body> bodies = new ArrayList<>(List.of(Body.of("star", 3).withCharge(2)));
        for (int i = 1; i <= planets; i++) {
            bodies.add(Body.of("planet " + i, 0.001 * i)
                    .withCharge(-0.0004 * i)
                    .at(i, 0.1, 0.01 * i)
                    .moving(0, 1 / Math.sqrt(i), 0.02));
        }
        return new BodySystem(
                bodies, List.of(Force.of("coulomb", InverseSquare.coulomb(1.3).softened(0.05))));
    }

    private static String digestInLanes(BodySystem system) {
        List<Simulation> members = IntStream.range(0, 8)
                .mapToObj(member -> new BodySystem(
                        system.bodies().stream()
                                .map(body -> body.withMass(body.mass() * (1 + 0.01 * member)))
                                .toList(),
                        system.forces()))
                .map(own -> Simulation.of(own, Integrator.of(Method.WISDOM_HOLMAN, 0.1)))
                .toList();
        Simulation.stepTogether(members, 5, 100);
        return members.stream()
                        .map(member -> member.advanceTo(5).hashCode() + " " + member.forceEvaluations())
                        .toList() + "\n";
    }

    /** A record's hash covers every bit of its doubles. */
    private static String digest(BodySystem system, Method method, double step, double time, int threads) {
        Simulation simulation = Simulation.builder(system, Integrator.of(method, step))
                .threads(threads)
                .build();
        State state = simulation.advanceTo(time);
        return method.id() + " " + state.hashCode() + " "
                + simulation.invariants(state).hashCode() + "\n";
    }
}
