package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineCommandTest {
    @TempDir
    Path folder;

    private Path baseline;

    @BeforeEach
    void writeTheBaseline() {
        baseline = folder.resolve("new folder/baseline.json");
        compare("--update").exitedWith(0);
    }

    private Terminal compare(Object... options) {
        return Terminal.apsis(Stream.concat(
                        Stream.of("compare", "kepler", "--set", "duration=3", "--baseline", baseline),
                        Stream.of(options))
                .toArray());
    }

    /** Multiplies a figure of the first run. */
    private void scale(String figure, double factor) throws IOException {
        Files.writeString(
                baseline,
                Pattern.compile("(?<=\"" + figure + "\": )[^,}]+")
                        .matcher(Files.readString(baseline))
                        .replaceFirst(match -> Double.toString(factor * Double.parseDouble(match.group()))));
    }

    @Test
    void aBaselineRepeatsAndPasses() throws IOException {
        String first = Files.readString(baseline);
        compare("--update").exitedWith(0);
        assertThat(baseline).hasContent(first);
        assertThat(first)
                .doesNotContain("seconds", " \n")
                .contains(Stream.of(Method.values()).map(Method::id).toList());
        assertThat(compare("--tolerance", 1).exitedWith(0).out()).contains("Passed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"position_error", "force_evaluations"})
    void aWorseFigureIsNamedAndABetterOnePasses(String figure) throws IOException {
        scale(figure, 0.8);
        Path report = folder.resolve("report.xml");
        String named = "leapfrog at step [0-9.]+: " + figure + " was [0-9.e-]+ and is [0-9.e-]+";
        assertThat(compare("--junit", report).exitedWith(3).out())
                .containsPattern(named)
                .contains("Failed: 1 of");
        assertThat(report).content().contains("failures=\"1\"").containsPattern(named);
        compare("--tolerance", 1.3).exitedWith(0);
        scale(figure, 2);
        compare().exitedWith(0);
    }

    @Test
    void anErrorWithinRoundOffMayGrow() throws IOException {
        Files.writeString(
                baseline, Files.readString(baseline).replaceAll("(wisdom-holman.*\"position_error\": )[^,]+", "$10"));
        compare().exitedWith(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bodies.planet.orbit.e=0.9",
                "duration=6",
                "bodies.planet.orbit={around: star, a: 0.1, e: 0.99999999999999}"
            })
    void aChangedScenarioIsComparedAndNotRefused(String change) throws IOException {
        assertThat(JsonObject.parse(
                                compare("--set", change, "--json").exitedWith(3).out())
                        .list("faults", String.class))
                .isNotEmpty();
    }

    @Test
    void aChaoticScenarioIsGatedWhileItsPositionsHaveAMeaning() throws IOException {
        Path scenario = Files.writeString(folder.resolve("chaos.yaml"), """
    bodies: [{name: p, position: [1, 0.3], velocity: [0.2, 0.9]}]
    potentials: [{type: field, V: "x^2*y^2/2 + (x^4 + y^4)/100"}]
    duration: 120
    output: {every: 10}
    """);
        assertThat(Terminal.apsis("compare", scenario, "--baseline", baseline, "--update")
                        .exitedWith(0)
                        .out())
                .contains("because the motion is chaotic");
        assertThat(baseline).content().contains("position_error", "\"whole_duration\": false");
        Terminal.apsis("compare", scenario, "--baseline", baseline).exitedWith(0);
    }

    @Test
    void theHistoryGainsALineForEachCallAndSurvivesDamage() throws Exception {
        Path history = folder.resolve("trend/accuracy.jsonl");
        compare("--history", history).exitedWith(0);
        Files.writeString(history, "{\"history_format\": 1, \"ti", StandardOpenOption.APPEND);
        compare("--history", history, "--set", "bodies.planet.orbit.e=0.9").exitedWith(3);
        List<String> lines = Files.readAllLines(history);
        assertThat(lines).hasSize(3);
        assertThat(JsonObject.parse(lines.get(0)).get("passed", Boolean.class)).contains(true);
        assertThat(JsonObject.parse(lines.get(2)).get("passed", Boolean.class)).contains(false);
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("trend/accuracy.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("position error", "force evaluations", "leapfrog");
    }

    @Test
    void badInputReplacesAnEarlierReport() throws IOException {
        Path report = folder.resolve("report.xml");
        compare("--junit", report).exitedWith(0);
        Files.delete(baseline);
        assertThat(compare("--junit", report).exitedWith(2).err()).contains("there is no file", "--update");
        assertThat(report)
                .content()
                .contains("errors=\"1\"", "there is no file")
                .doesNotContain("leapfrog");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "leapfrog|frog|no integrator 'frog'",
                "'\"step\": '|\"step\": -|must be positive",
                "\"runs\"|\"rest\"|no 'runs'",
                "\"baseline_format\": 1|\"baseline_format\": 2|reads only",
                "]|<<<<<<<|cannot be read"
            })
    void aDamagedBaselineIsBadInputAndCanBeRenewed(String old, String damage, String message) throws IOException {
        Files.writeString(baseline, Files.readString(baseline).replace(old, damage));
        assertThat(compare().exitedWith(2).err()).contains(message);
        compare("--update").exitedWith(0);
    }

    @Test
    void aBaselineSavedOnWindowsReadsTheSame() throws IOException {
        Files.writeString(
                baseline, "\uFEFF" + Files.readString(baseline).replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
        compare().exitedWith(0);
    }

    @Test
    void noOtherFileIsOverwritten() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        compare("--history", notes).exitedWith(2);
        compare("--history", folder.resolve("trend.svg")).exitedWith(2);
        compare("--junit", baseline).exitedWith(2);
        Terminal.apsis("compare", "kepler", "--baseline", notes, "--update").exitedWith(2);
        assertThat(notes).hasContent("mine");
        compare().exitedWith(0);
    }

    @Test
    void optionsThatWouldDoNothingAreRefused() {
        assertThat(Terminal.apsis("compare", "kepler", "--update").exitedWith(2).err())
                .contains("need --baseline");
        assertThat(compare("--tolerance", 0.1).exitedWith(2).err()).contains("a factor of 1 or more");
    }
}
