package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.method.Method;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.Potential;
import dev.apsis.potentials.PotentialPlugin;
import dev.apsis.runner.internal.folder.RunFolder;
import dev.apsis.runner.internal.folder.Timing;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.runner.internal.run.Status;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final String PLANETS = """
            bodies:
              - {name: star, mass: 1, radius: 0.05}
              - {name: inner, mass: 1e-3, orbit: {around: star, a: 1, e: 0.2}}
              - {name: outer, mass: 3e-4, orbit: {around: star, a: 2.3, e: 0.1, inclination: 9, mean_anomaly: 70}}
              - {name: comet, orbit: {around: star, q: 3, e: 2, inclination: 50}}
              - {name: diver, mass: 1e-6, orbit: {around: star, a: 3, e: 0.99, inclination: 80, mean_anomaly: 200}}
            integrator: {type: wisdom-holman, step: 0.05}
            duration: 40
            output: {every: 1.7}
            """;
    private static final String EVENTS =
            "events: {collisions: merge, apsides: true, escape: {distance: 15, action: remove}, encounters: {distance: 1.6}}\n";

    @TempDir
    Path scratch;

    private RunOutput unbroken;
    private RunOutput broken;

    @BeforeEach
    void nameTheFolders() {
        unbroken = new RunOutput(scratch.resolve("unbroken"));
        broken = new RunOutput(scratch.resolve("broken"));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void anInterruptedAndExtendedRunEqualsAnUnbrokenOne(Method method) throws IOException {
        // At their usual tolerance, block steps would finish before the second interruption.
        assertBreaksChangeNothing(PLANETS.replace(
                "wisdom-holman", method.id() + (method == Method.BLOCK_STEPS ? ", tolerance: 1e-13" : "")));
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, mode = EnumSource.Mode.EXCLUDE, names = "BLOCK_STEPS")
    void soDoesOneWithEventsMegnoAndAPlugin(Method method) throws IOException {
        String scenario = PLANETS.replace("wisdom-holman", method.id())
                + EVENTS
                + (method == Method.RUNGE_KUTTA_4 || method == Method.HYBRID ? "" : "chaos: megno\n")
                + "potentials: [{type: kepler}, {type: tether, between: [star, inner]}]\n";

        assertBreaksChangeNothing(scenario, pluginJar("tether.jar", "1"));
        assertThat(unbroken.column("events.csv", "event")).contains("escape", "periapsis", "encounter", "collision");
    }

    @ParameterizedTest
    @CsvSource({"-3.3, -20", "0, 20", "0, -20", "3.4, 20", "0.01, 0.02"})
    void anExtensionEqualsAnUnbrokenRunFromAnyEnd(double first, double total) throws IOException {
        Path file = write(PLANETS);
        apsis("run", file, "--set", "duration=" + total, "--out", unbroken.folder())
                .exitedWith(0);
        apsis("run", file, "--set", "duration=" + first, "--out", broken.folder())
                .exitedWith(0);

        apsis("resume", broken.folder(), "--duration", total).exitedWith(0);

        broken.assertSameAs(unbroken);
    }

    @Test
    void aMovedFolderNeedsNeitherScenarioNorBodyFile() throws IOException {
        apsis(
                        "run",
                        write("{bodies: [{generate: plummer, count: 120, mass: 1, scale: 1, seed: 1}], duration: 0}"),
                        "--out",
                        scratch.resolve("stars"))
                .exitedWith(0);
        Path file = write("""
                bodies: [{file: stars/final.csv}]
                potentials: [{type: kepler, softening: 0.05}]
                integrator: {type: leapfrog, step: 0.01}
                duration: 0.04
                output: {every: 0.02, states: true}
                """);
        apsis("run", file, "--out", unbroken.folder()).exitedWith(0);
        apsis("run", file, "--set", "duration=0.015", "--out", scratch.resolve("first"))
                .exitedWith(0);
        Files.delete(file);
        Files.delete(scratch.resolve("stars/final.csv"));
        Files.move(scratch.resolve("first"), broken.folder());

        apsis("resume", broken.folder(), "--duration", 0.04).exitedWith(0);

        broken.assertSameAs(unbroken);
    }

    @Test
    void aFinishedRunAndARefusedExtensionChangeNothing() throws IOException {
        apsis("run", write(PLANETS), "--out", broken.folder()).exitedWith(0);
        Map<Path, String> before = broken.digests();

        assertThat(resume().exitedWith(0).out()).contains("already finished");
        assertThat(resume("--duration", 40).exitedWith(0).out()).contains("already finished");
        assertThat(resume("--duration", 39.999).exitedWith(2).err()).contains("already reached t = 40");
        assertThat(resume("--duration", -50).exitedWith(2).err()).contains("forward");
        assertThat(resume("--duration", "soon").exitedWith(2).err()).contains("--duration", "soon");
        assertThat(resume("--duration", 1e300).exitedWith(2).err()).contains("limit");
        assertThat(broken.digests()).isEqualTo(before);
        assertThat(apsis("resume", scratch).exitedWith(2).err()).contains("not a run folder");
    }

    @Test
    void aDamagedCheckpointIsNamedAndTheOneBeforeIsUsed() throws IOException {
        Path file = write(PLANETS);
        apsis("run", file, "--out", unbroken.folder()).exitedWith(0);
        runInterrupted(file, List.of(), 20);
        Path latest = broken.folder().resolve("checkpoint.bin");
        Files.write(latest, Arrays.copyOf(Files.readAllBytes(latest), 100));

        assertThat(resume().exitedWith(0).err()).contains("checkpoint.bin is damaged", "at t = 0 of");
        broken.assertSameAs(unbroken);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scenario.yaml", "run.json", "orbits.csv"})
    void aChangedFileIsRefusedByName(String name) throws IOException {
        runInterrupted(write(PLANETS), List.of(), 20);
        Path file = broken.folder().resolve(name);
        Files.writeString(file, Files.readString(file).replace(',', ';'));
        Map<Path, String> before = broken.digests();

        assertThat(resume().exitedWith(2).err()).contains(name);
        assertThat(broken.digests()).isEqualTo(before);
    }

    @Test
    void aCheckpointOutsideTheRunIsRefused() throws IOException {
        apsis("run", write(PLANETS), "--out", broken.folder()).exitedWith(0);
        resume("--duration", 41).exitedWith(0);
        Path manifest = broken.folder().resolve("run.json");
        Files.writeString(manifest, Files.readString(manifest).replace("41.0", "3.0"));

        assertThat(resume("--duration", 50).exitedWith(2).err()).contains("outside the duration");
    }

    @Test
    void tablesAreNotDiscardedWhenTheCheckpointsAreGone() throws IOException {
        runInterrupted(write(PLANETS), List.of(), 20);
        Files.delete(broken.folder().resolve("checkpoint.bin"));
        Files.delete(broken.folder().resolve("checkpoint-previous.bin"));

        assertThat(resume().exitedWith(2).err()).contains("no checkpoint");
        Files.delete(broken.folder().resolve("diagnostics.csv"));
        assertThat(resume().exitedWith(0).err()).contains("at t = 0 of");
    }

    @Test
    void aMissingOrChangedPluginIsNamedAndAMovedOneIsAccepted() throws IOException {
        Path jar = pluginJar("tether.jar", "1");
        runInterrupted(
                write(PLANETS + "potentials: [{type: kepler}, {type: tether, between: [star, inner]}]"),
                List.of(jar),
                5);
        Path moved = Files.move(jar, scratch.resolve("moved.jar"));

        assertThat(resume().exitedWith(2).err()).contains("tether.jar is missing");
        pluginJar("tether.jar", "2");
        assertThat(resume().exitedWith(2).err()).contains("tether.jar has changed");
        resume("--plugins", moved).exitedWith(0);
    }

    @Test
    void aPluginThatThrowsFailsTheRunAndKeepsItsRows() throws IOException {
        Path file = write(PLANETS + "potentials: [{type: kepler}, {type: fence}]");

        assertThat(apsis("run", file, "--plugins", pluginJar("fence.jar", "1"), "--out", broken.folder())
                        .exitedWith(1)
                        .err())
                .contains("Past the fence");
        assertThat(broken.summary("status")).isEqualTo("failed");
        assertThat(broken.rows("diagnostics.csv")).hasSizeGreaterThan(3);
    }

    private void assertBreaksChangeNothing(String scenario, Path... plugins) throws IOException {
        List<Object> command = new ArrayList<>(List.of("run", write(scenario), "--out", unbroken.folder()));
        Arrays.stream(plugins).forEach(jar -> command.addAll(List.of("--plugins", jar)));
        apsis(command.toArray()).exitedWith(0);

        runInterrupted(write(scenario.replace("duration: 40", "duration: 23.456")), List.of(plugins), 9);
        try (RunFolder folder = RunFolder.reopen(broken.folder(), Optional.empty(), List.of(), 2)
                .orElseThrow()) {
            assertThat(folder.run(afterBatches(11)).status()).isEqualTo(Status.INTERRUPTED);
        }
        resume().exitedWith(0);
        resume("--duration", 40).exitedWith(0);

        broken.assertSameAs(unbroken);
    }

    private void runInterrupted(Path file, List<Path> plugins, int batches) throws IOException {
        Catalogue catalogue = Catalogue.load(plugins);
        Scenario scenario = ScenarioSource.ofFile(file).load(catalogue);
        try (RunFolder folder = RunFolder.create(
                Integration.start(scenario, 1), catalogue, Optional.of(broken.folder()), false, 1, new Timing())) {
            assertThat(folder.run(afterBatches(batches)).time()).isStrictlyBetween(0.0, scenario.duration());
        }
        assertThat(broken.summary("status")).isEqualTo("interrupted");
    }

    private static BooleanSupplier afterBatches(int count) {
        AtomicInteger batches = new AtomicInteger();
        return () -> batches.incrementAndGet() > count;
    }

    private Terminal resume(Object... options) {
        return apsis(Stream.concat(Stream.of("resume", broken.folder()), Arrays.stream(options))
                .toArray());
    }

    private Path write(String scenario) throws IOException {
        return Files.writeString(scratch.resolve("input.yaml"), scenario);
    }

    private Path pluginJar(String name, String revision) throws IOException {
        Path jar = scratch.resolve(name);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/services/" + PotentialPlugin.class.getName()));
            out.write(("# " + revision + "\n" + TetherPlugin.class.getName()).getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    /** Only a jar lists it, so a run without that jar does not know the law. */
    public static final class TetherPlugin extends PotentialPlugin {
        @Override
        protected void configure() {
            bindPotential("tether").toInstance(Potential.of("A weak spring", arguments -> new Spring(1e-6, 1)));
            bindPotential("fence").toInstance(Potential.of("No force, up to a point", arguments -> new Fence()));
        }
    }

    private record Fence() implements PairLaw {
        @Override
        public Coupling coupling() {
            return Coupling.MASSES;
        }

        @Override
        public double energy(double r) {
            if (r > 12) {
                throw new IllegalStateException("Past the fence");
            }
            return 0;
        }

        @Override
        public double slope(double r) {
            return energy(r);
        }

        @Override
        public double curvature(double r) {
            return 0;
        }
    }
}
