package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual's pages on running to the program. */
class RunPagesTest {

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"sweeps.md", "measures.md", "compare.md", "replay.md"})
    void theCommandsRun(String page) throws IOException {
        new PageCommands(scratch).run(PageCommands.page(page));
    }

    @Test
    void everyFileColumnAndKeyIsDocumented() throws IOException {
        RunOutput output = new RunOutput(scratch);
        Terminal.apsis("run", "kepler", "--set", "duration=1", "--set", "limits.energy=1", "--out", scratch)
                .exitedWith(0);
        String page = PageCommands.page("run-folder.md");

        for (Path file : output.digests().keySet()) {
            String name = file.toString();
            assertThat(page).contains("`" + name.replaceFirst("checkpoint.*", "checkpoint*.bin") + "`");
            if (name.endsWith(".csv")) {
                assertThat(page).contains("`" + output.header(name) + "`");
            }
        }
        assertThat(Pattern.compile("(?m)^  \"(\\w+)\":")
                        .matcher(output.summary().toString())
                        .results())
                .isNotEmpty()
                .allSatisfy(key -> assertThat(page).contains("`" + key.group(1) + "`"));
    }

    @Test
    void aFailedRunLeavesWhatThePageSays() throws IOException {
        Path folder = scratch.resolve("failed");
        RunOutput output = new RunOutput(folder);
        Terminal.apsis(
                        "run",
                        "kepler",
                        "--set",
                        "potentials=[kepler, {type: mass-loss, rate: {planet: 3e-4}}]",
                        "--out",
                        folder)
                .exitedWith(1);
        double time = ((Number) output.summary("time")).doubleValue();
        assertThat(time).isCloseTo(0.001 / 3e-4, within(0.01));
        assertThat(output.numbers("final.csv", "mass").get(1)).isCloseTo(0.001 - 3e-4 * time, within(1e-12));
        assertThat(folder.resolve("report.html")).exists();
        assertThat(Terminal.apsis("resume", folder).exitedWith(1).err()).contains((String) output.summary("reason"));

        Terminal.apsis(
                        "run",
                        "kepler",
                        "--set",
                        "bodies.planet={name: planet, mass: 1, position: [1, 0]}",
                        "--set",
                        "integrator={type: adaptive}",
                        "--force",
                        "--out",
                        folder)
                .exitedWith(1);
        assertThat(output.summary("status")).isEqualTo("failed");
        assertThat(output.summary("state_sha256") != null).isEqualTo(Files.exists(folder.resolve("final.csv")));
    }

    @Test
    void aStartFromAFinalStateWarnsOfItsFixedBody() throws IOException {
        Terminal.apsis("run", "rosette", "--set", "duration=1", "--out", scratch.resolve("first"))
                .exitedWith(0);
        Path next = Files.writeString(scratch.resolve("next.yaml"), "{bodies: [{file: first/final.csv}], duration: 1}");
        assertThat(Terminal.apsis("check", next).exitedWith(0).err()).contains("'centre' is at rest", "'fixed'");
    }
}
