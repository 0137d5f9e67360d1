package dev.apsis.engine;

import static dev.apsis.engine.Systems.belt;
import static dev.apsis.engine.Systems.cloud;
import static dev.apsis.engine.Systems.threePlanets;
import static dev.apsis.engine.Systems.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.drift.DriftMonitor;
import dev.apsis.engine.drift.PairSample;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.drift.Sample;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.assertj.core.api.RecursiveComparisonAssert;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Release 1.0.0 saved these simulations and their monitors, and every version must go on from them. */
class StoredSnapshotTest {
    private static final EventRules ALL_EVENTS = EventRules.NONE
            .withCollisions(EventRules.Collision.MERGE)
            .withEscape(new EventRules.Escape(8, false))
            .withEncounters(new EventRules.Encounters(2, Optional.of("b")))
            .withApsides(List.of(new Pair("b", "star")));

    private static final List<Body> DOOMED = List.of(
            Body.of("runaway", 0).at(3, 0, 1).moving(2, 0, 0),
            Body.of("ram", 1e-4).at(0, 0, -1).withRadius(0.2).moving(0, 0, 0.5),
            Body.of("exile", 1e-4).at(-6, 0, 3).moving(-2, 0, 0),
            Body.of("dust", 0).at(0, 0, 1.5).withRadius(0.3));

    @SuppressWarnings("ImmutableEnumChecker") // The records hold unmodifiable lists.
    enum Case {
        LONG_CHAIN(
                Systems.solar(
                        "Sun", "Mercury", "Venus", "EMB", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune", "Pluto"),
                Integrator.of(Method.WISDOM_HOLMAN, 4),
                EventRules.NONE,
                false,
                101),
        MANY_TEST_PARTICLES(
                with(with(threePlanets(), belt(1030)), DOOMED.subList(0, 1)),
                Integrator.of(Method.WISDOM_HOLMAN, 0.1),
                EventRules.NONE.withEscape(new EventRules.Escape(8, false)),
                false,
                3.05),
        AFTER_MERGERS(with(threePlanets(), DOOMED), Integrator.of(Method.WISDOM_HOLMAN, 0.02), ALL_EVENTS, true, 3.01),
        /** Saved within the step in which the runaway has just left. */
        AMID_EVENTS(
                with(threePlanets(), DOOMED.subList(0, 1)),
                Integrator.of(Method.GAUSS_LEGENDRE, 0.5),
                ALL_EVENTS,
                true,
                2.99),
        ADAPTIVE_AFTER_MERGERS(with(threePlanets(), DOOMED), Integrator.adaptive(), ALL_EVENTS, true, 3.01),
        TREE(
                new BodySystem(
                        cloud(100),
                        List.of(Force.of(
                                "tree", InverseSquare.gravity(1).softened(0.1).byTree(0.6)))),
                Integrator.of(Method.BLANES_MOAN_4, 0.1),
                EventRules.NONE,
                false,
                0.55),
        VELOCITY_LAW(
                new BodySystem(
                        threePlanets().bodies(),
                        List.of(Systems.GRAVITY, Force.of("damper", new Laws.Damper(0, 0.01)))),
                Integrator.of(Method.RUNGE_KUTTA_4, 0.1),
                EventRules.NONE,
                false,
                -3.05);

        final BodySystem system;
        final Integrator integrator;
        final EventRules rules;
        final boolean megno;
        final double savedAt;

        Case(BodySystem system, Integrator integrator, EventRules rules, boolean megno, double savedAt) {
            this.system = system;
            this.integrator = integrator;
            this.rules = rules;
            this.megno = megno;
            this.savedAt = savedAt;
        }

        Simulation.Builder settings(List<Event> events) {
            return Simulation.builder(system, integrator)
                    .events(rules, events::add)
                    .megno(megno);
        }

        List<Pair> tracked() {
            return List.of(new Pair(
                    system.bodies().get(1).name(), system.bodies().get(0).name()));
        }

        /** That release took its adaptive steps by collocation, so an unbroken run now differs from it by round-off. */
        RecursiveComparisonAssert<?> comparing(Object actual) {
            DoubleComparator close = new DoubleComparator(integrator.isAdaptive() ? 1e-12 : 0);
            return assertThat(actual)
                    .usingRecursiveComparison()
                    .withComparatorForType(close, Double.class)
                    .withComparatorForType(
                            Comparator.comparing((OptionalDouble value) -> value.orElse(-1), close),
                            OptionalDouble.class);
        }

        String file() {
            return "/format-1/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".bin";
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSnapshotOfFormatOneGoesOnLikeAnUnbrokenRun(Case stored) throws IOException {
        List<Event> unbrokenEvents = new ArrayList<>(), resumedEvents = new ArrayList<>();
        Simulation unbroken = stored.settings(unbrokenEvents).build(), resumed;
        DriftMonitor unbrokenMonitor = DriftMonitor.of(unbroken, stored.system, stored.tracked()), resumedMonitor;
        unbrokenMonitor.advanceTo(stored.savedAt);
        unbrokenEvents.clear();
        try (DataInputStream in = new DataInputStream(getClass().getResourceAsStream(stored.file()))) {
            resumed = stored.settings(resumedEvents).restore(in);
            resumedMonitor = DriftMonitor.restore(resumed, stored.system, stored.tracked(), in);
            assertThat(in.read()).isEqualTo(-1);
        }

        // Release 1.0.0 measured the angle in the first plane, and a stored run goes on from that.
        PairSample first = DriftMonitor.of(stored.settings(new ArrayList<>()).build(), stored.system, stored.tracked())
                .advanceTo(0)
                .pairs()
                .get(0);
        PairSample then = resumedMonitor.advanceTo(stored.savedAt).pairs().get(0),
                whole = unbrokenMonitor.advanceTo(stored.savedAt).pairs().get(0);
        // In the cluster the plane tumbles, even between the last step and the sample.
        double tolerance = stored == Case.TREE ? 1e-2 : 1e-5;
        double offset = then.lrlAngle().orElse(0) - whole.lrlAngle().orElse(0);
        if (then.lrlAngle().isPresent()) {
            Vector3 x = first.lrl().orElseThrow(),
                    pole = first.position().cross(first.velocity()),
                    lrl = then.lrl().orElseThrow();
            double projected = StrictMath.atan2(pole.cross(x).dot(lrl) / pole.norm(), x.dot(lrl));
            assertThat(Math.IEEEremainder(then.lrlAngle().getAsDouble() - projected, 2 * Math.PI))
                    .isCloseTo(0, within(tolerance));
        }
        Sample end = resumedMonitor.advanceTo(3 * stored.savedAt),
                expected = unbrokenMonitor.advanceTo(3 * stored.savedAt);
        // It summed no work either, so such a run has no energy error.
        stored.comparing(end)
                .ignoringFields("pairs.lrlAngle", "state.bodies.variables", "drifts")
                .isEqualTo(expected);
        assertThat(end.drifts()).doesNotContainKey(Quantity.ENERGY_ERROR);
        EnumSet.range(Quantity.ENERGY, Quantity.TENSOR)
                .forEach(quantity -> stored.comparing(end.drift(quantity)).isEqualTo(expected.drift(quantity)));
        for (int i = 0; i < end.pairs().size(); i++) {
            assertThat(end.pairs().get(i).lrlAngle().orElse(0))
                    .isCloseTo(expected.pairs().get(i).lrlAngle().orElse(0) + offset, within(tolerance));
        }
        stored.comparing(resumedMonitor.pairs().get(0).lrl())
                .isEqualTo(unbrokenMonitor.pairs().get(0).lrl());
        stored.comparing(resumedEvents).isEqualTo(unbrokenEvents);
        // Release 1.0.0 rounded the tangent equations differently.
        // Their sums over time also depend on where the steps fall.
        assertThat(resumed.chaos())
                .usingRecursiveComparison()
                .withComparatorForType(
                        new DoubleComparator(stored.integrator.isAdaptive() ? 0.05 : 1e-12), Double.class)
                .isEqualTo(unbroken.chaos());
        stored.comparing(resumed.booked()).isEqualTo(unbroken.booked());
        stored.comparing(resumed.testParticlesBooked()).isEqualTo(unbroken.testParticlesBooked());
        assertThat(resumed.steps())
                .isCloseTo(unbroken.steps(), withinPercentage(stored.integrator.isAdaptive() ? 20 : 0));
    }
}
