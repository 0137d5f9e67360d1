package dev.apsis.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs the suite, writes its results to target/accuracy, and judges them. */
class AccuracyGateTest {
    private static final String UPDATE = "mvn test -pl benchmarks -am -Dtest=AccuracyGateTest -Dapsis.update=true";
    private static final Path BASELINE = Path.of("accuracy-baseline.json");
    private static final Path DOCS = Path.of("../docs");
    private static final String MARK = "<!-- The rest of this page is generated from the baseline. -->\n";

    private static List<Problem> problems;
    private static List<Result> results;
    private static List<Result> baseline;
    private static Gate gate;

    @BeforeAll
    static void runTheSuite() throws IOException {
        problems = Problems.all();
        results = Measurement.of(problems);
        if (Boolean.getBoolean("apsis.update")
                && Gate.judge(problems, results, results).faults(Gate.THEORY).isEmpty()) {
            Files.writeString(BASELINE, Result.toJson(results));
            for (Map.Entry<Path, String> page : pages(results).entrySet()) {
                Files.writeString(page.getKey(), page.getValue());
            }
        }
        baseline = Result.fromJson(Files.readString(BASELINE));
        gate = Gate.judge(problems, baseline, results);
        Path folder = Files.createDirectories(Path.of("target/accuracy"));
        Files.writeString(folder.resolve("accuracy.json"), Result.toJson(results));
        Files.writeString(folder.resolve("accuracy.xml"), gate.toJUnitXml());
        Files.writeString(folder.resolve("accuracy.md"), MarkdownTables.markdown(problems, results));
    }

    private static Map<Path, String> pages(List<Result> figures) throws IOException {
        Path page = DOCS.resolve("accuracy.md");
        String text = Files.readString(page);
        return Map.of(
                page,
                text.substring(0, text.indexOf(MARK)) + MARK + MarkdownTables.markdown(problems, figures),
                DOCS.resolve("accuracy-kepler.svg"),
                MarkdownTables.plot("kepler-0.6", figures),
                DOCS.resolve("accuracy-planets.svg"),
                MarkdownTables.plot("outer-planets", figures));
    }

    @Test
    void noFigureBreaksTheory() {
        List<String> faults = gate.faults(Gate.THEORY);
        assertThat(faults)
                .withFailMessage("These break theory:%n%s", String.join("\n", faults))
                .isEmpty();
    }

    @Test
    void noFigureIsWorseThanItsBaseline() {
        List<String> faults = gate.faults(Gate.BASELINE);
        assertThat(faults)
                .withFailMessage(
                        "These are worse than the baseline:%n%s%nIf that is meant, run: %s",
                        String.join("\n", faults), UPDATE)
                .isEmpty();
    }

    @Test
    void theDocsShowTheBaseline() throws IOException {
        pages(baseline)
                .forEach((file, text) -> assertThat(file).as("Run: " + UPDATE).hasContent(text));
    }

    @Test
    void aSecondRunGivesTheSameFigures() {
        List<Result> again = Measurement.of(problems.subList(0, 1));
        assertThat(again).isEqualTo(results.subList(0, again.size()));
    }
}
