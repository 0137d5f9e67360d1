package dev.apsis.engine;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Systems that several tests share. G is 1 in all of them. */
final class Systems {
    static final Force GRAVITY = Force.gravity(1);
    static final double FIGURE_EIGHT_PERIOD = 6.32591398292621;
    static final double YEAR = 365.25;

    private Systems() {}

    static BodySystem gravitating(Body... bodies) {
        return BodySystem.of(GRAVITY, bodies);
    }

    static BodySystem with(BodySystem system, List<Body> more) {
        return new BodySystem(
                Stream.concat(system.bodies().stream(), more.stream()).toList(), system.forces());
    }

    /** A test particle at apoapsis of an orbit with a = 1 and period 2 pi. */
    static BodySystem ellipse(double e) {
        return gravitating(
                Body.of("star", 1), Body.of("planet", 0).at(1 + e, 0, 0).moving(0, Math.sqrt((1 - e) / (1 + e)), 0));
    }

    /** Chenciner and Montgomery (2000). */
    static BodySystem figureEight() {
        double x = 0.97000435669734, y = -0.24308753153583, vx = -0.93240737144104, vy = -0.86473146092102;
        return gravitating(
                Body.of("a", 1).at(x, y, 0).moving(-vx / 2, -vy / 2, 0),
                Body.of("b", 1).at(-x, -y, 0).moving(-vx / 2, -vy / 2, 0),
                Body.of("c", 1).moving(vx, vy, 0));
    }

    static BodySystem pythagorean() {
        return gravitating(
                Body.of("3", 3).at(1, 3, 0),
                Body.of("4", 4).at(-2, -1, 0),
                Body.of("5", 5).at(1, -1, 0));
    }

    /** Three planets of a thousandth of their star's mass, with periods from about 6 to 70. */
    static BodySystem threePlanets() {
        return gravitating(
                Body.of("star", 1),
                Body.of("b", 1e-3).at(1, 0, 0.02).moving(0.05, 1, 0),
                Body.of("c", 1e-3).at(0, 2.2, 0).moving(-0.68, 0, 0.03),
                Body.of("d", 1e-3).at(-5, 0, 0.1).moving(0, -0.44, 0));
    }

    static BodySystem planets() {
        return solar("Sun", "Mercury", "Venus", "EMB", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune");
    }

    static BodySystem outerPlanets() {
        return solar("Sun", "Jupiter", "Saturn", "Uranus", "Neptune", "Pluto");
    }

    /** In au and days, with GM as the mass. */
    static BodySystem solar(String... names) {
        try (var reader = new BufferedReader(new InputStreamReader(
                Systems.class.getResourceAsStream("/reference/de405-at-j2000.csv"), StandardCharsets.UTF_8))) {
            return gravitating(reader.lines()
                    .map(line -> line.split(",", -1))
                    .filter(cells -> List.of(names).contains(cells[0]))
                    .map(cells -> {
                        double[] n = Arrays.stream(cells)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray();
                        return Body.of(cells[0], n[0]).at(n[1], n[2], n[3]).moving(n[4], n[5], n[6]);
                    })
                    .toArray(Body[]::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A Gaussian cloud of unit mass, with unequal masses and charges. */
    static List<Body> cloud(int count) {
        Random random = new Random(count);
        return IntStream.range(0, count)
                .mapToObj(i -> Body.of("s" + i, (0.5 + random.nextDouble()) / count)
                        .withCharge(random.nextGaussian() / count)
                        .withMotion(gaussian(random), gaussian(random).times(0.3)))
                .toList();
    }

    /** Test particles on nearly circular orbits around a unit mass, between radii 1.3 and 4. */
    static List<Body> belt(int count) {
        Random random = new Random(count);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double r = 1.3 + 2.7 * random.nextDouble(),
                            angle = 7 * random.nextDouble(),
                            cos = StrictMath.cos(angle),
                            sin = StrictMath.sin(angle);
                    return Body.of("t" + i, 0)
                            .withMotion(
                                    new Vector3(r * cos, r * sin, 0.3),
                                    new Vector3(-sin, cos, 0).times(1 / Math.sqrt(r)));
                })
                .toList();
    }

    private static Vector3 gaussian(Random random) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    /** Returns the largest relative energy drift over evenly spaced samples, with what events took booked apart. */
    static double energyDrift(Simulation simulation, double duration, int samples) {
        double start = simulation.invariants(simulation.advanceTo(0)).energy(), largest = 0;
        for (int sample = 1; sample <= samples; sample++) {
            State state = simulation.advanceTo(duration * sample / samples);
            largest = Math.max(
                    largest,
                    Math.abs(simulation
                                            .invariants(state)
                                            .plus(simulation.booked())
                                            .energy()
                                    / start
                            - 1));
        }
        return largest;
    }

    /** Returns the largest distance between the positions of the same body in two lists. */
    static double distance(List<Body> one, List<Body> another) {
        return IntStream.range(0, one.size())
                .mapToDouble(i ->
                        one.get(i).position().minus(another.get(i).position()).norm())
                .max()
                .orElseThrow();
    }

    static DataInputStream snapshot(Simulation simulation) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        simulation.save(new DataOutputStream(bytes));
        return new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    }

    static State run(BodySystem system, Method method, double step, double time) {
        return Simulation.of(system, Integrator.of(method, step)).advanceTo(time);
    }
}
