package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class RunCommandTest {
    private static final String PAIR = """
            bodies:
              - {name: star, mass: 1}
              - {name: planet, orbit: {around: star, a: 1, e: 0.5, inclination: 30, node: 40, periapsis_argument: 50}}
            integrator: {type: wisdom-holman, step: 0.1}
            duration: 1
            output: {every: 0.25}
            """;

    @TempDir
    Path scratch;

    private Path folder;
    private RunOutput output;

    @BeforeEach
    void nameTheFolder() {
        folder = scratch.resolve("a run");
        output = new RunOutput(folder);
    }

    @Test
    void writesTheDocumentedTablesAndSummary() throws IOException {
        Terminal terminal = run(PAIR).exitedWith(0);

        assertThat(output.header("diagnostics.csv"))
                .isEqualTo("t,energy,energy_drift,angular_momentum_drift,momentum_drift,lrl_drift");
        assertThat(output.header("orbits.csv"))
                .isEqualTo("t,body,around,a,e,inclination_deg,node_deg,periapsis_argument_deg,mean_anomaly_deg,"
                        + "energy_drift,angular_momentum_drift,lrl_x,lrl_y,lrl_z,lrl_drift,lrl_angle_deg");
        assertThat(output.header("states.csv")).isEqualTo("t,body,x,y,z,vx,vy,vz");
        assertThat(output.header("final.csv")).isEqualTo("name,mass,charge,radius,x,y,z,vx,vy,vz");
        assertThat(output.header("events.csv")).isEqualTo("t,event,body,other,distance,speed");
        CSVRecord last = output.rows("orbits.csv").get(4);
        Map.of(
                        "t",
                        1.0,
                        "a",
                        1.0,
                        "e",
                        0.5,
                        "inclination_deg",
                        30.0,
                        "node_deg",
                        40.0,
                        "periapsis_argument_deg",
                        50.0,
                        "mean_anomaly_deg",
                        Math.toDegrees(1),
                        "lrl_angle_deg",
                        0.0)
                .forEach((column, value) -> assertThat(Double.parseDouble(last.get(column)))
                        .as(column)
                        .isCloseTo(value, within(1e-11)));
        assertThat(output.summary("status")).isEqualTo("completed");
        assertThat(output.summary("steps")).isEqualTo(10);
        assertThat(output.summary("integrator.step")).isEqualTo(0.1);
        assertThat(output.summary("drift.momentum.conserved")).isEqualTo(false);
        assertThat((String) output.summary("state_sha256")).matches("[0-9a-f]{64}");
        assertThat(terminal.out()).containsPattern("Laplace-Runge-Lenz .* numerical error");
        assertThat(Files.readString(folder.resolve("run.log"))).contains("Status completed");
    }

    @Test
    void realPrecessionIsNotCalledAnError() {
        Terminal terminal = apsis("run", "solar-system", "--set", "duration=200 yr", "--out", folder)
                .exitedWith(0);

        // REBOUND gives 532.32 from the same state and samples.
        assertThat(terminal.out()).containsPattern("Mercury around Sun .* 532\\.3\\d* arcsec/century +physical");
        assertThat(terminal.out().lines().filter(line -> line.contains("error")))
                .hasSize(3);
    }

    @Test
    void rowsStandAtExactlyTheTimesAskedFor() throws IOException {
        run(PAIR, "--set", "output.every=0.1001", "--set", "duration=0.35").exitedWith(0);
        assertThat(output.numbers("diagnostics.csv", "t")).containsExactly(0.0, 0.1001, 2 * 0.1001, 3 * 0.1001, 0.35);
        assertThat(output.summary("steps")).isEqualTo(4);

        run(PAIR.replace("every: 0.25", "times: [0.03, 0.031, 0.9]"), "--force").exitedWith(0);
        assertThat(output.numbers("diagnostics.csv", "t")).containsExactly(0.0, 0.03, 0.031, 0.9, 1.0);

        run(PAIR, "--force", "--set", "duration=-10", "--set", "output.every=1").exitedWith(0);
        assertThat(output.numbers("diagnostics.csv", "t"))
                .hasSize(11)
                .startsWith(0.0, -1.0)
                .endsWith(-10.0);

        run(PAIR, "--force", "--set", "duration=0").exitedWith(0);
        assertThat(output.numbers("diagnostics.csv", "t")).containsExactly(0.0);
    }

    @Test
    void samplingThreadsAndMegnoChangeNoBit() throws IOException {
        Set<Object> digests = new HashSet<>();
        for (String setting : List.of("output.every=60", "output.every=8.6", "output.every=0.06", "chaos=megno")) {
            apsis("run", "kepler", "--set", setting, "--threads", 1 + digests.size(), "--out", folder, "--force")
                    .exitedWith(0);
            digests.add(output.summary("state_sha256"));
        }

        assertThat(digests).hasSize(1);
    }

    @Test
    void namesStayTextAndTheLocaleChangesNoByte() throws IOException {
        String scenario = PAIR.replace("planet", "'=1+1, \"Ío\"'").replace("star", "no");
        run(scenario).exitedWith(0);
        RunOutput german = new RunOutput(scratch.resolve("german"));
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            apsis("run", scratch.resolve("input.yaml"), "--out", german.folder())
                    .exitedWith(0);
        } finally {
            Locale.setDefault(usual);
        }

        german.assertSameAs(output);
        assertThat(output.column("final.csv", "name")).containsExactly("no", "'=1+1, \"Ío\"");
        RunOutput again = new RunOutput(scratch.resolve("again"));
        Path next = Files.writeString(scratch.resolve("next.yaml"), "{bodies: [{file: a run/final.csv}], duration: 0}");
        apsis("run", next, "--out", again.folder()).exitedWith(0);
        assertThat(again.folder().resolve("final.csv")).hasSameBinaryContentAs(folder.resolve("final.csv"));
    }

    @Test
    void aHarmonicPairLogsItsTensorAndNoVector() throws IOException {
        apsis("run", "harmonic", "--out", folder).exitedWith(0);

        assertThat(output.column("orbits.csv", "lrl_x")).containsOnly("");
        assertThat(output.column("diagnostics.csv", "lrl_drift")).containsOnly("");
        assertThat(output.summary("drift.lrl.max")).isNull();
        assertThat(output.summary("drift.tensor.max"))
                .isEqualTo(Collections.max(output.numbers("diagnostics.csv", "tensor_drift")));
    }

    @Test
    void anExceededLimitFinishesTheRunAndFailsItsCheck() throws Exception {
        File xml = scratch.resolve("reports/limits.xml").toFile();
        Terminal terminal = apsis(
                        "run",
                        "kepler",
                        "--set",
                        "limits={energy: 1e-12, momentum: 1e-9}",
                        "--out",
                        folder,
                        "--junit",
                        xml)
                .exitedWith(3);

        assertThat(output.summary("status")).isEqualTo("limit-exceeded");
        assertThat(output.summary("time")).isEqualTo(60.0);
        assertThat(terminal.err()).contains("energy drift", "exceeds the limit of 1e-12");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml)
                .getDocumentElement();
        assertThat(suite.getAttribute("tests")).isEqualTo("3");
        assertThat(suite.getAttribute("failures")).isEqualTo("1");
        Element failed = (Element) suite.getElementsByTagName("failure").item(0).getParentNode();
        assertThat(failed.getAttribute("name")).isEqualTo("energy");
        assertThat(folder.resolve("limits.xml")).hasSameBinaryContentAs(xml.toPath());
    }

    @Test
    void aFailureKeepsWhatWasWritten() throws IOException {
        Terminal terminal = run("""
                        bodies: [{name: probe, mass: 1, position: [1, 0], velocity: [-1, 0]}]
                        potentials: [{type: field, V: "1e-9 * sqrt(x)"}]
                        integrator: {type: leapfrog, step: 0.01}
                        duration: 2
                        output: {every: 0.3}
                        """).exitedWith(1);

        assertThat(terminal.err()).contains("probe", "field", "At t = ");
        assertThat(output.summary("status")).isEqualTo("failed");
        assertThat((Double) output.summary("time")).isBetween(0.9, 1.01);
        assertThat(output.rows("diagnostics.csv")).hasSize(4);
    }

    @Test
    void anEnergyThatIsNoNumberNeverPassesAsSuccess() throws IOException {
        String scenario = PAIR + "potentials: [{type: kepler}, {type: field, V: '1e-9 * log(-1 - x^2)'}]";

        assertThat(run(scenario).exitedWith(1).err()).contains("'field' gives an energy that is not finite");
        run(scenario, "--force", "--set", "limits.energy=1e300").exitedWith(3);
        assertThat(output.summary("time")).isEqualTo(1.0);
    }

    @Test
    void precessionThatTheIntegratorCausesIsNotCalledPhysical() {
        assertThat(apsis("run", "mercury", "--out", folder).exitedWith(0).out())
                .containsPattern("around Sun .* physical");
        assertThat(apsis(
                                "run",
                                "mercury",
                                "--out",
                                folder,
                                "--force",
                                "--set",
                                "integrator={type: leapfrog, step: 0.25}",
                                "--set",
                                "limits=null")
                        .exitedWith(0)
                        .out())
                .containsPattern("around Sun .* mostly numerical error")
                .doesNotContain("physical");
    }

    @Test
    void saysWhatARunLeavesOut() throws IOException {
        assertThat(run(PAIR).exitedWith(0).out()).doesNotContain("Test particles");
        Terminal withJupiter = apsis("run", "stability-map", "--out", folder, "--force", "--set", "duration=1 yr")
                .exitedWith(0);
        assertThat(withJupiter.out()).contains("Test particles add nothing");
        assertThat(withJupiter.err()).contains("'apsis sweep'");
    }

    @Test
    void aMassInTheWrongUnitsGetsAWarning() throws IOException {
        assertThat(run("units: astronomical\n" + PAIR).exitedWith(0).err()).doesNotContain("light");
        assertThat(run(
                                "units: astronomical\n" + PAIR,
                                "--force",
                                "--set",
                                "bodies.star.mass=2e30",
                                "--set",
                                "duration=0")
                        .exitedWith(0)
                        .err())
                .contains("'planet' is faster than light");
    }

    @Test
    void aMisspeltFileIsNotTakenForABundledScenario() throws IOException {
        Path meant = Files.writeString(scratch.resolve("mercury.yaml"), PAIR);
        assertThat(apsis("run", scratch.resolve("mercury.yml")).exitedWith(2).err())
                .contains("Did you mean '" + meant + "'?");
    }

    @Test
    void badInputMakesNoFolder() throws IOException {
        assertThat(run(PAIR.replace("step", "stepp")).exitedWith(2).err()).contains("input.yaml:4", "stepp", "'step'");
        assertThat(run(PAIR, "--threads", "0").exitedWith(2).err()).contains("--threads");
        assertThat(run(PAIR, "--forse").exitedWith(2).err()).contains("--force");
        assertThat(run(PAIR, "--plugins", scratch.resolve("none.jar"))
                        .exitedWith(2)
                        .err())
                .contains("none.jar");
        assertThat(folder).doesNotExist();
    }

    @Test
    void onlyForceReplacesARunAndOnlyItsOwnFiles() throws IOException {
        run(PAIR).exitedWith(0);
        Path notes = Files.writeString(folder.resolve("notes.csv"), "mine");
        Map<Path, String> before = output.digests();

        assertThat(run(PAIR).exitedWith(2).err()).contains("--force");
        assertThat(output.digests()).isEqualTo(before);
        run(PAIR, "--force", "--set", "output.states=false").exitedWith(0);
        assertThat(notes).hasContent("mine");
        assertThat(folder.resolve("states.csv")).doesNotExist();
    }

    @Test
    void aUsersFileIsNeverOverwritten() throws IOException {
        Path scenario = Files.writeString(scratch.resolve("scenario.yaml"), PAIR);

        assertThat(apsis("run", scenario, "--out", scratch, "--force")
                        .exitedWith(2)
                        .err())
                .contains("scenario.yaml");
        assertThat(apsis("run", scenario, "--out", scenario).exitedWith(2).err())
                .contains("not a folder");
        assertThat(new RunOutput(scratch).digests()).hasSize(1);
        assertThat(scenario).hasContent(PAIR);
    }

    private Terminal run(String scenario, Object... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("input.yaml"), scenario);
        return apsis(Stream.concat(Stream.of("run", file, "--out", folder), Arrays.stream(options))
                .toArray());
    }
}
