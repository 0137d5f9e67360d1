package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.Simulation;
import dev.apsis.potentials.Catalogue;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's law with a variable, and one that reads a file, built and run as their authors would. */
class HandWrittenLawTest {

    private static final String TABLE_PLUGIN = """
        import dev.apsis.engine.force.ArrayLaw;
        import dev.apsis.potentials.*;
        public final class TablePlugin extends PotentialPlugin {
            protected void configure() {
                Parameter<DataFile> table = Parameter.file("table", "One number");
                bindPotential("tabled").toInstance(Potential.of("A push from a file", given -> {
                    double push = Double.parseDouble(given.get(table).lines().get(0));
                    return (ArrayLaw) bodies -> b -> b.ax()[0] += push;
                }, table));
            }
        }
        """;

    private static final String GRAIN = """
        bodies:
          - {name: lamp, mass: 1}
          - {name: grain, position: [1, 0], velocity: [0, 0.9]}
        potentials: [kepler, {type: wear, push: {grain: 0.1}, wear: 0.01}]
        integrator: {type: gauss-legendre, step: 0.1}
        output: {every: 0.5}
        limits: {energy_error: 1e-12}
        duration: 2
        """;

    @TempDir
    private static Path folder;

    private static Path jar;
    private static String source;

    @BeforeAll
    static void build() throws IOException {
        String page = Files.readString(Path.of("../docs/force-laws.md"));
        source = page.split("## A law written by hand", -1)[1].split("```(java\\n)?", -1)[1];
        jar = PluginJar.build(folder, Map.of("WearPlugin", source, "TablePlugin", TABLE_PLUGIN));
    }

    private static RunOutput run(String name, String scenario, Object... more) throws IOException {
        apsis(Stream.concat(
                                Stream.of(
                                        "run",
                                        Files.writeString(folder.resolve(name + ".yaml"), scenario),
                                        "--out",
                                        folder.resolve(name),
                                        "--plugins",
                                        jar),
                                Stream.of(more))
                        .toArray())
                .exitedWith(0);
        return new RunOutput(folder.resolve(name));
    }

    @Test
    void itIsShortAndPassesTheChecker() {
        assertThat(source.lines()).hasSizeLessThan(50);
        apsis("check-potential", "wear", "--plugins", jar).exitedWith(0);
    }

    /** The force is central, so dt / r^2 is the angle over the angular momentum. */
    @Test
    void theVariableIsLoggedAndFollowsTheory() throws IOException {
        RunOutput run = run("whole", GRAIN);
        double angle = Math.atan2(
                run.numbers("final.csv", "y").get(1),
                run.numbers("final.csv", "x").get(1));

        assertThat(run.header("variables.csv")).isEqualTo("t,body,name,value");
        assertThat(run.column("variables.csv", "body")).hasSize(5).containsOnly("grain");
        assertThat(run.numbers("variables.csv", "value").get(4))
                .isCloseTo(Math.exp(-0.01 * angle / 0.9), within(1e-13));
        assertThat(run.column("final.csv", "shine"))
                .containsExactly("", run.column("variables.csv", "value").get(4));
        assertThat(run.header("diagnostics.csv")).endsWith(",lrl_drift,energy_error");
        assertThat((Double) run.summary("drift.energy.max")).isGreaterThan(1e-3);
        assertThat((Double) run.summary("drift.energy_error.max")).isLessThan(1e-13);
    }

    @Test
    void aLimitOnTheEnergyErrorBites() throws IOException {
        apsis(
                        "run",
                        Files.writeString(folder.resolve("coarse.yaml"), GRAIN),
                        "--out",
                        folder.resolve("coarse"),
                        "--plugins",
                        jar,
                        "--set",
                        "integrator.type=leapfrog")
                .exitedWith(3);
    }

    @Test
    void anExtendedRunGoesOnWithItsVariables() throws IOException {
        RunOutput whole = run("long", GRAIN), extended = run("short", GRAIN, "--set", "duration=1");
        apsis("resume", extended.folder(), "--duration", "2").exitedWith(0);

        extended.assertSameAs(whole);
        assertThat(extended.folder().resolve("variables.csv"))
                .hasSameBinaryContentAs(whole.folder().resolve("variables.csv"));
    }

    @Test
    void aLawsFileIsStoredWithARunAndPackedWithASweep() throws IOException {
        Path table = Files.writeString(folder.resolve("push.txt"), "\ufeff0.25\r\n");
        String scenario =
                "bodies: [{name: a, mass: 1}]\npotentials: [{type: tabled, table: push.txt}]\nintegrator: {type: leapfrog, step: 0.5}\noutput: {every: 1}\nduration: 1\n";
        RunOutput run = run("tabled", scenario);
        Catalogue catalogue = Catalogue.load(List.of(jar));
        byte[] packed = ScenarioSource.ofFile(folder.resolve("tabled.yaml")).toBytes(catalogue);
        Files.delete(table);
        apsis("resume", run.folder(), "--duration", "4").exitedWith(0);
        Scenario shipped = ScenarioSource.fromBytes(packed).load(catalogue);

        assertThat(run.numbers("final.csv", "x")).containsExactly(2.0);
        assertThat(Simulation.of(shipped.system(), shipped.integrator())
                        .advanceTo(4)
                        .body("a")
                        .position()
                        .x())
                .isEqualTo(2);
        Files.writeString(run.folder().resolve("law-1.dat"), "0.5");
        assertThat(apsis("resume", run.folder(), "--duration", "5")
                        .exitedWith(2)
                        .err())
                .contains("law-1.dat has changed");
    }

    @Test
    void itsParameterIsFitted() throws IOException {
        double x = run("truth", GRAIN).numbers("final.csv", "x").get(1);
        Path scenario = Files.writeString(
                folder.resolve("fit.yaml"),
                GRAIN.replace("grain: 0.1", "grain: 0.12")
                        + "fit: {free: potentials.wear.push.grain, data: {measure: x(grain), columns: [time, value, sigma], rows: [[2, "
                        + x + ", 1e-6]]}}");
        apsis("fit", scenario, "--out", folder.resolve("fit"), "--plugins", jar).exitedWith(0);
        assertThat(new RunOutput(folder.resolve("fit")).numbers("samples.csv", "potentials.wear.push.grain"))
                .allMatch(push -> Math.abs(push - 0.1) < 1e-5);
    }
}
