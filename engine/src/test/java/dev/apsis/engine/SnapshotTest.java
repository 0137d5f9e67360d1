package dev.apsis.engine;

import static dev.apsis.engine.Systems.snapshot;
import static dev.apsis.engine.Systems.threePlanets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a snapshot accepts and refuses. */
class SnapshotTest {
    private static final Integrator STEP = Integrator.of(Method.WISDOM_HOLMAN, 0.1);
    private static final EventRules ESCAPE = EventRules.NONE.withEscape(new EventRules.Escape(50, false));

    static Stream<Arguments> differences() {
        List<Body> nudged = new ArrayList<>(threePlanets().bodies());
        nudged.set(3, nudged.get(3).at(Math.nextUp(-5.0), 0, 0.1));
        Simulation.Builder plain = Simulation.builder(threePlanets(), STEP);
        return Stream.of(
                Arguments.of("3 bodies", plain, Simulation.builder(Systems.figureEight(), STEP)),
                Arguments.of(
                        "4 bodies",
                        plain,
                        Simulation.builder(new BodySystem(nudged, threePlanets().forces()), STEP)),
                Arguments.of("corrector", plain, Simulation.builder(threePlanets(), STEP.withCorrector(false))),
                Arguments.of(
                        "aba-10-6-4", plain, Simulation.builder(threePlanets(), Integrator.of(Method.ABA_10_6_4, 0.1))),
                Arguments.of(
                        "tolerance",
                        Simulation.builder(threePlanets(), Integrator.adaptive()),
                        Simulation.builder(threePlanets(), Integrator.adaptive().withTolerance(1e-6))),
                Arguments.of(
                        "MEGNO", plain, Simulation.builder(threePlanets(), STEP).megno(true)),
                Arguments.of(
                        "event rules",
                        Simulation.builder(threePlanets(), STEP).events(ESCAPE, event -> {}),
                        Simulation.builder(threePlanets(), STEP)
                                .events(ESCAPE.withEscape(new EventRules.Escape(51, false)), event -> {})),
                Arguments.of(
                        "'law'",
                        under(InverseSquare.gravity(1)),
                        under(InverseSquare.gravity(1).softened(1e-3))),
                Arguments.of("'law'", under(new Spring(1, 0)), under(new Spring(1.000001, 0))),
                Arguments.of(
                        "'law'",
                        under(new Laws.SmoothFamily(Coupling.MASSES)),
                        under(new Laws.SmoothFamily(Coupling.NONE))),
                Arguments.of(
                        "'law'",
                        under(new Laws.Trough(1, Optional.empty())),
                        under(new Laws.Trough(2, Optional.empty()))),
                Arguments.of(
                        "'law'",
                        under(new Laws.Trough(1, Optional.of("b"))),
                        under(new Laws.Trough(1, Optional.of("c")))),
                Arguments.of("'law'", under(new Laws.Damper(0, 0.1)), under(new Laws.Damper(0, 0.2))),
                Arguments.of("'law'", under(new Spring(1, 0)), under(new Spring(1, 0), "b", "c")));
    }

    @ParameterizedTest
    @MethodSource("differences")
    void anotherSimulationIsRefusedByWhatDiffers(String named, Simulation.Builder saved, Simulation.Builder other)
            throws IOException {
        assertThat(saved.restore(snapshot(saved.build())).time()).isZero();
        assertThatThrownBy(() -> other.restore(snapshot(saved.build())))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(named);
    }

    @Test
    void threadsAndTheListenerMayDiffer() throws IOException {
        Simulation first = Simulation.builder(threePlanets(), STEP)
                .events(ESCAPE, event -> {})
                .build();
        first.advanceTo(1);

        Simulation second = Simulation.builder(threePlanets(), STEP)
                .threads(3)
                .events(ESCAPE, new ArrayList<Event>()::add)
                .restore(snapshot(first));

        assertThat(second.advanceTo(2)).isEqualTo(first.advanceTo(2));
    }

    @ParameterizedTest
    @CsvSource({"events, 0", "steppers, 11"})
    void anUnknownSectionOrVersionIsRefused(String section, int offset) throws IOException {
        byte[] bytes = snapshot(Simulation.of(threePlanets(), STEP)).readAllBytes();
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(section) + offset]++;

        assertThatThrownBy(() -> restore(bytes)).isInstanceOf(IOException.class).hasMessageContaining("later version");
    }

    @Test
    void aSnapshotThatIsCutShortIsRefused() throws IOException {
        byte[] bytes = snapshot(Simulation.of(threePlanets(), STEP)).readAllBytes();

        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> restore(cut)).isInstanceOf(IOException.class);
        }
    }

    private static Simulation restore(byte[] bytes) throws IOException {
        return Simulation.builder(threePlanets(), STEP).restore(new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    private static Simulation.Builder under(Law law, String... between) {
        return Simulation.builder(
                new BodySystem(threePlanets().bodies(), List.of(new Force("law", law, Set.of(between)))),
                Integrator.adaptive());
    }
}
