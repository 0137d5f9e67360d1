package dev.apsis.runner.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.apsis.potentials.Catalogue;
import dev.apsis.runner.internal.run.Status;
import dev.apsis.runner.internal.sweep.member.LocalPool;
import dev.apsis.runner.internal.sweep.member.SweepTask;
import dev.apsis.runner.internal.sweep.member.WorkerPool;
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
        LoadedSweep ensemble = ensemble();
        Witness before = new Witness(ensemble);
        // The first batch has finished, and the second is halfway.
        StatusCounts counts = run("broken", ensemble, before, () -> before.furthest.getOrDefault(11, 0.0) > 0.5);
        assertThat(counts.status()).isEqualTo(Status.INTERRUPTED);

        Witness after = new Witness(ensemble);
        run("broken", ensemble, after, () -> false);

        assertThat(after.starts).containsOnlyKeys(8, 9, 10, 11);
        assertThat(after.starts.values()).containsOnly(before.furthest.get(11));
        assertAsUnbroken(ensemble);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chaos=null", "chaos=megno", "events={apsides: true}"})
    void aCrashLosesAtMostACheckpointInterval(String setting) throws IOException {
        LoadedSweep ensemble =
                ensemble(setting, "checkpoint.every=1e-9 s", "sweep.vary={bodies.planet.orbit.e: [0, 0.1, 0.2, 0.3]}");
        Witness before = new Witness(ensemble) {
            @Override
            public SweepTask.Result work(SweepTask task, SweepTask.Monitor monitor) throws IOException {
                if (furthest.getOrDefault(1, 0.0) > 0.5) {
                    throw new IOException("The executors are gone");
                }
                return super.work(task, monitor);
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
        LoadedSweep ensemble = ensemble();
        List<Integer> sizes = new ArrayList<>();
        WorkerPool pool = new Witness(ensemble) {
            @Override
            public WorkerPool sizedFor(int members) {
                WorkerPool local = new LocalPool(ensemble.sweep(), 8).sizedFor(members);
                sizes.add(local.size());
                return local;
            }
        };
        try (SweepFolder folder = SweepFolder.create(scratch.resolve("part"), ensemble, new Shard(1, 6), false)) {
            assertThat(folder.run(ensemble, pool, () -> false).status()).isEqualTo(Status.COMPLETED);
            assertThat(folder.run(ensemble, pool, () -> false).status()).isEqualTo(Status.COMPLETED);
        }
        assertThat(sizes).containsExactly(2, 1);
    }

    private static LoadedSweep ensemble(String... overrides) {
        return LoadedSweep.of(ScenarioSource.ofText("comet", SCENARIO).with(List.of(overrides)), Catalogue.bundled());
    }

    private StatusCounts run(String name, LoadedSweep ensemble, WorkerPool pool, BooleanSupplier interrupted)
            throws IOException {
        Path path = scratch.resolve(name);
        try (SweepFolder folder = SweepFolder.existsAt(path)
                ? SweepFolder.reopen(path)
                : SweepFolder.create(path, ensemble, Shard.WHOLE, false)) {
            return folder.run(ensemble, pool, interrupted);
        }
    }

    private void assertAsUnbroken(LoadedSweep ensemble) throws IOException {
        LoadedSweep calm = LoadedSweep.of(
                ScenarioSource.fromBytes(ensemble.packed()).with(List.of("checkpoint=null")), Catalogue.bundled());
        assertThat(run("unbroken", calm, new LocalPool(calm.sweep(), 2), () -> false)
                        .status())
                .isEqualTo(Status.COMPLETED);
        assertThat(scratch.resolve("broken/members.csv"))
                .hasSameBinaryContentAs(scratch.resolve("unbroken/members.csv"));
        assertThat(scratch.resolve("broken/members.bin")).doesNotExist();
    }

    /** One thread, which notes where it took up each member and how far it brought it. */
    private static class Witness implements WorkerPool {
        final Map<Integer, Double> starts = new ConcurrentHashMap<>();
        final Map<Integer, Double> furthest = new ConcurrentHashMap<>();
        private final Sweep sweep;

        Witness(LoadedSweep ensemble) {
            sweep = ensemble.sweep();
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public Duration shortestTask() {
            return Duration.ofHours(1);
        }

        @Override
        public SweepTask.Result work(SweepTask task, SweepTask.Monitor monitor) throws IOException {
            task.members().forEach(pending -> starts.putIfAbsent(pending.member(), pending.fraction()));
            return task.work(sweep, 1, new SweepTask.Monitor() {
                @Override
                public boolean isInterrupted() {
                    return monitor.isInterrupted();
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
