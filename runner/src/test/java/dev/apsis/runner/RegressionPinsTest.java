package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.Chaos;
import dev.apsis.engine.drift.Sample;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.method.Method;
import dev.apsis.potentials.Catalogue;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.runner.internal.run.Sink;
import dev.apsis.runner.internal.storage.Sha256;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Regression pins: digests of our own output, which say that no bit has moved and nothing about what is right.
 * {@code -Dapsis.update=true} writes them anew.
 */
class RegressionPinsTest {
    private static final Path PINS = Path.of("src/test/resources/regression-pins");

    private static final String PLANETS = """
            bodies:
              - {name: star, mass: 1, charge: 0.1, radius: 0.05}
              - {name: b, mass: 1e-3, charge: -1e-4, radius: 0.02, orbit: {around: star, a: 1, e: 0.1, inclination: 3}}
              - {name: c, mass: 3e-4, charge: 2e-5, orbit: {around: star, a: 2.1, e: 0.05, mean_anomaly: 100}}
            """;
    private static final String BELT =
            "  - {generate: belt, count: %d, around: star, a: [2.6, 4], e: [0, 0.2], inclination: [0, 9], seed: 1}\n";
    private static final String GRAINS = PLANETS + BELT.formatted(5);
    private static final String CLUSTER = "bodies: [{generate: plummer, count: 300, mass: 1, scale: 1, seed: 1}]\n";
    private static final String ROCK = "  - {name: rock, mass: 1e-5, position: [0, 0.02, 0.9], velocity: [0, 0, -1]}\n";
    private static final String RUNAWAY = "  - {name: runaway, mass: %s, position: [3, 0, 1], velocity: [3, 0, 0]}\n";

    private static final Map<String, String> POSITION_LAWS = Map.ofEntries(
            Map.entry("gravity", GRAINS),
            Map.entry("planets-alone", PLANETS),
            Map.entry("many-test-particles", PLANETS + BELT.formatted(1100)),
            Map.entry("fixed-body", GRAINS + "  - {name: post, mass: 0.01, fixed: true, position: [9, 9, 9]}\n"),
            Map.entry("coulomb", PLANETS + besideGravity("{type: coulomb}")),
            Map.entry("spring", GRAINS + besideGravity("{type: harmonic, k: 1e-6, between: [b, c]}")),
            Map.entry("pair-formula", GRAINS + besideGravity("{type: formula, V: '-0.01*m1*m2/r^2'}")),
            Map.entry("pair-exponential", GRAINS + besideGravity("{type: formula, V: '-0.01*m1*m2*exp(-r)/r'}")),
            Map.entry("pair-family", GRAINS + besideGravity("{type: formula, V: '-0.01*m1*m2/(r + m1 + m2)'}")),
            Map.entry("field", GRAINS + besideGravity("{type: field, V: '0.001*(x^2 + 2*z^2)'}")),
            Map.entry("field-of-a-body", GRAINS + besideGravity("{type: relativity, source: star, c: 100}")),
            Map.entry("many-bodies", CLUSTER + "potentials: [{type: kepler, softening: 0.3}]\n"),
            Map.entry("many-bodies-formula", CLUSTER + "potentials: [{type: formula, V: '-m1*m2/sqrt(r^2+0.1)'}]\n"),
            Map.entry("logged-events", GRAINS + "events: {apsides: true, encounters: {distance: 2}}\n"),
            Map.entry("collision-stops", GRAINS + ROCK + "events: {collisions: stop}\n"),
            Map.entry(
                    "escape-stops", GRAINS + RUNAWAY.formatted(0) + "events: {escape: {distance: 6, action: stop}}\n"),
            Map.entry("merger", GRAINS + ROCK + "events: {collisions: merge}\n"),
            Map.entry("bounce", GRAINS + ROCK + "events: {collisions: bounce}\n"),
            Map.entry("removal", GRAINS + RUNAWAY.formatted(1e-5) + "events: {escape: {distance: 6}}\n"),
            Map.entry("removal-of-a-particle", GRAINS + RUNAWAY.formatted(0) + "events: {escape: {distance: 6}}\n"));

    private static final Map<String, String> VELOCITY_LAWS = Map.of(
            "drag", GRAINS + besideGravity("{type: drag, rate: 0.01}"),
            "magnetic", PLANETS + besideGravity("{type: magnetic, B: [0, 0.1, 0.2]}"),
            "radiation", GRAINS + besideGravity("{type: radiation, source: star, beta: 0.1, c: 100}"),
            "post-newtonian", GRAINS + besideGravity("{type: post-newtonian, c: 100}"));

    @Test
    void bundledScenariosKeepTheirBits() throws IOException {
        List<String> pins = new ArrayList<>();
        for (String name : ScenarioSource.bundledNames()) {
            Scenario scenario = ScenarioSource.bundled(name).load(Catalogue.bundled());
            pins.add(name + " " + digests(scenario, scenario.duration() / 50));
        }
        assertPinned("bundled.txt", pins);
    }

    @Test
    void eachIntegratorKeepsItsBitsUnderEachKindOfLaw() throws IOException {
        List<String> pins = new ArrayList<>();
        for (Method method : Method.values()) {
            Map<String, String> systems = new TreeMap<>(POSITION_LAWS);
            systems.putAll(VELOCITY_LAWS);
            if (!method.isAdaptive() && method != Method.GAUSS_LEGENDRE && method != Method.HYBRID) {
                systems.put("tree", CLUSTER + "potentials: [{type: kepler, softening: 0.3, method: tree}]\n");
            }
            if (method == Method.HYBRID) {
                systems.keySet().removeAll(List.of("fixed-body", "many-bodies", "many-bodies-formula"));
            }
            if (method != Method.RUNGE_KUTTA_4 && method != Method.HYBRID) {
                systems.put("megno", GRAINS + "chaos: megno\n");
            }
            if (method == Method.BLOCK_STEPS) {
                systems.keySet().removeAll(VELOCITY_LAWS.keySet());
                systems.keySet().removeAll(List.of("field-of-a-body", "logged-events", "megno"));
            }
            systems.forEach((name, system) -> {
                double duration = name.startsWith("many") || name.equals("tree") ? 0.07 : 3.51;
                String yaml = system + "integrator: {type: " + method.id() + ", step: 0.02}\nduration: " + duration;
                Scenario scenario = ScenarioSource.ofText(name, yaml).load(Catalogue.bundled());
                pins.add(method.id() + " " + name + " " + digests(scenario, duration));
            });
        }
        assertPinned("integrators.txt", pins);
    }

    private static String besideGravity(String law) {
        return "potentials: [{type: kepler}, " + law + "]\n";
    }

    /** Returns digests of the final state and of the events, and MEGNO where there is one. */
    private static String digests(Scenario scenario, double time) {
        List<String> events = new ArrayList<>();
        Integration integration = Integration.start(scenario, 1);
        integration.sendEventsTo(new Sink() {
            @Override
            public void event(Event event) {
                events.add(event.kind()
                        + event.body()
                        + event.other()
                        + Double.toHexString(event.time())
                        + Double.toHexString(event.distance())
                        + Double.toHexString(event.speed()));
            }

            @Override
            public void sample(Sample sample, Optional<Chaos> chaos) {}

            @Override
            public void flush() {}
        });
        Sample last = integration.sample(time);
        String eventDigest = Sha256.of(String.join(" ", events).getBytes(StandardCharsets.UTF_8));
        return Sha256.of(last.state()).substring(0, 16)
                + (events.isEmpty() ? "" : " " + events.size() + " events " + eventDigest.substring(0, 8))
                + integration
                        .finished(last.state())
                        .chaos()
                        .map(chaos -> " megno " + Double.toHexString(chaos.megno()))
                        .orElse("");
    }

    private static void assertPinned(String file, List<String> pins) throws IOException {
        if (Boolean.getBoolean("apsis.update")) {
            Files.writeString(
                    PINS.resolve(file),
                    "# Regression pins: see RegressionPinsTest.\n" + String.join("\n", pins) + "\n");
        }
        assertThat(pins)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PINS.resolve(file)).stream()
                        .filter(line -> !line.startsWith("#"))
                        .toList());
    }
}
