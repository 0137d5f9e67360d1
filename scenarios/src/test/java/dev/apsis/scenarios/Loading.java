package dev.apsis.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.engine.orbit.Orbits;
import dev.apsis.potentials.Catalogue;
import dev.apsis.scenarios.error.ScenarioException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Shorthand that the tests share. */
final class Loading {
    static final String PAIR = """
            bodies:
              - {name: star, mass: 1}
              - {name: planet, orbit: {around: star, a: 1, e: 0.5}}
            duration: 10
            """;
    static final String PLANETS = "units: astronomical\nbodies: [{preset: solar-system}]\nduration: 1 yr\n";

    private Loading() {}

    static Scenario load(String yaml, String... overrides) {
        return ScenarioSource.ofText("test.yaml", yaml).with(List.of(overrides)).load(Catalogue.bundled());
    }

    static Scenario bundled(String name, String... overrides) {
        return ScenarioSource.bundled(name).with(List.of(overrides)).load(Catalogue.bundled());
    }

    /** Loads a scenario that stands beside a file named "data". */
    static Scenario loadBeside(Path folder, byte[] data, String yaml, String... overrides) {
        try {
            Files.write(folder.resolve("data"), data);
            Path file = Files.writeString(folder.resolve("test.yaml"), yaml);
            return ScenarioSource.ofFile(file).with(List.of(overrides)).load(Catalogue.bundled());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Scenario loadBeside(Path folder, String data, String yaml, String... overrides) {
        return loadBeside(folder, data.getBytes(StandardCharsets.UTF_8), yaml, overrides);
    }

    static ScenarioException refusal(ThrowingCallable loading) {
        ScenarioException refusal = catchThrowableOfType(ScenarioException.class, loading);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal;
    }

    static State start(Scenario scenario) {
        return new State(0, scenario.system().bodies());
    }

    static Body body(Scenario scenario, String name) {
        return start(scenario).body(name);
    }

    static List<String> names(Scenario scenario) {
        return scenario.system().bodies().stream().map(Body::name).toList();
    }

    static Vector3 offset(State state, String body, String centre) {
        return state.body(body).position().minus(state.body(centre).position());
    }

    static OrbitalElements elements(Scenario scenario, State state, String body, String around) {
        return Orbits.elements(
                state.body(body), state.body(around), scenario.system().forces());
    }

    static OrbitalElements elements(Scenario scenario, String body, String around) {
        return elements(scenario, start(scenario), body, around);
    }

    static Simulation simulation(Scenario scenario, Consumer<Event> listener) {
        return Simulation.builder(scenario.system(), scenario.integrator())
                .events(scenario.events(), listener)
                .megno(scenario.megno())
                .build();
    }

    static State end(Scenario scenario) {
        return simulation(scenario, event -> {}).advanceTo(scenario.duration());
    }
}
