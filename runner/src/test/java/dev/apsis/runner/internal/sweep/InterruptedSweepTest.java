package dev.apsis.runner.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.apsis.potentials.Catalogue;
import dev.apsis.runner.internal.run.Status;
import dev.apsis.runner.internal.sweep.member.Crew;
import dev.apsis.runner.internal.sweep.member.LocalCrew;
import dev.apsis.runner.internal.sweep.member.Shift;
import dev.apsis.scenarios.ScenarioSource;
import dev.apsis.scenarios.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptedSweepTest {
    private static final String SCENARIO = """
            bodies:
              - {name: star, mass: 1}
              - {name: planet, mass: 1e-3, orbit: {around: star, a: 1, e: 0.1}}
              - {name: comet, orbit: {around: star, a: 3, e: 0.3}}
            integrator: {type: wisdom-holman, step: 0.1}
            duration: 1.6
            output: {every: 0.45}
            sweep: {vary: {bodies.planet.orbit.e: {from: 0, to: 0.2, count: 12}}}
            """;

    @TempDir
    Path scratch;

    @Test
    void anInterruptionLosesNothing() throws IOException {
        Ensemble ensemble = ensemble();
        Witness before = new Witness(ensemble);
        // The first batch has finished, and the second is halfway.
        Tally tally = run("broken", ensemble, before, () -> before.furthest.getOrDefault(11, 0.0) > 0.5);
        assertThat(tally.status()).isEqualTo(Status.INTERRUPTED);

        Witness after = new Witness(ensemble);
        run("broken", ensemble, after, () -> false);

        assertThat(after.starts).containsOnlyKeys(8, 9, 10, 11);
        assertThat(after.starts.values()).containsOnly(before.furthest.get(11));
        assertAsUnbroken(ensemble);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chaos=null", "chaos=megno", "events={apsides: true}"})
    void aCrashLosesAtMostACheckpointInterval(String setting) throws IOException {
        Ensemble ensemble =
                ensemble(setting, "checkpoint.every=1e-9 s", "sweep.vary={bodies.planet.orbit.e: [0, 0.1, 0.2, 0.3]}");
        Witness before = new Witness(ensemble) {
            @Override
            public Shift.Handover work(Shift shift, Shift.Overseer overseer) throws IOException {
                if (furthest.getOrDefault(1, 0.0) > 0.5) {
                    throw new IOException("The executors are gone");
                }
                return super.work(shift, overseer);
            }
        };
        assertThatThrownBy(() -> run("broken", ensemble, before, () -> false))
                .hasMessageContainingAll("The executors are gone", "apsis resume");

        Witness after = new Witness(ensemble);
        run("broken", ensemble, after, () -> false);

        assertThat(after.starts.get(1)).isGreaterThan(0.49);
        assertAsUnbroken(ensemble);
    }

    @Test
    void theThreadsAreSharedAmongTheMembersOfAShardThatRemain() throws IOException {
        Ensemble ensemble = ensemble();
        List<Integer> sizes = new ArrayList<>();
        Crew crew = new Witness(ensemble) {
            @Override
            public Crew sizedFor(int members) {
                Crew local = new LocalCrew(ensemble.sweep(), 8).sizedFor(members);
                sizes.add(local.size());
                return local;
            }
        };
        try (SweepFolder folder = SweepFolder.create(scratch.resolve("part"), ensemble, new Shard(1, 6), false)) {
            assertThat(folder.run(ensemble, crew, () -> false).status()).isEqualTo(Status.COMPLETED);
            assertThat(folder.run(ensemble, crew, () -> false).status()).isEqualTo(Status.COMPLETED);
        }
        assertThat(sizes).containsExactly(2, 1);
    }

    private static Ensemble ensemble(String... overrides) {
        return Ensemble.of(ScenarioSource.ofText("comet", SCENARIO).with(List.of(overrides)), Catalogue.bundled());
    }

    private Tally run(String name, Ensemble ensemble, Crew crew, BooleanSupplier interrupted) throws IOException {
        Path path = scratch.resolve(name);
        try (SweepFolder folder = SweepFolder.existsAt(path)
                ? SweepFolder.reopen(path)
                : SweepFolder.create(path, ensemble, Shard.WHOLE, false)) {
            return folder.run(ensemble, crew, interrupted);
        }
    }

    private void assertAsUnbroken(Ensemble ensemble) throws IOException {
        Ensemble calm = Ensemble.of(
                ScenarioSource.fromBytes(ensemble.packed()).with(List.of("checkpoint=null")), Catalogue.bundled());
        assertThat(run("unbroken", calm, new LocalCrew(calm.sweep(), 2), () -> false)
                        .status())
                .isEqualTo(Status.COMPLETED);
        assertThat(scratch.resolve("broken/members.csv"))
                .hasSameBinaryContentAs(scratch.resolve("unbroken/members.csv"));
        assertThat(scratch.resolve("broken/members.bin")).doesNotExist();
    }

    /** One thread, which notes where it took up each member and how far it brought it. */
    private static class Witness implements Crew {
        final Map<Integer, Double> starts = new ConcurrentHashMap<>();
        final Map<Integer, Double> furthest = new ConcurrentHashMap<>();
        private final Sweep sweep;

        Witness(Ensemble ensemble) {
            sweep = ensemble.sweep();
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public Duration shortestShift() {
            return Duration.ofHours(1);
        }

        @Override
        public Shift.Handover work(Shift shift, Shift.Overseer overseer) throws IOException {
            shift.tickets().forEach(ticket -> starts.putIfAbsent(ticket.member(), ticket.fraction()));
            return shift.work(sweep, 1, new Shift.Overseer() {
                @Override
                public boolean isInterrupted() {
                    return overseer.isInterrupted();
                }

                @Override
                public void reached(int member, double fraction) {
                    assertThat(fraction).isGreaterThanOrEqualTo(starts.get(member));
                    furthest.put(member, fraction);
                }
            });
        }
    }
}
