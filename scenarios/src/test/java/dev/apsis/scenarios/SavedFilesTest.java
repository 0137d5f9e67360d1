package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.loadBeside;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Body;
import dev.apsis.scenarios.error.ScenarioException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reader takes its file however it was saved, and meets damage with a result or a refusal. */
class SavedFilesTest {
    private static final List<String> DAMAGE = List.of(
            "",
            "0",
            "-",
            "-1",
            "1e308",
            "1e-308",
            "NaN",
            "x",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\"",
            "=",
            ")",
            "#",
            "{",
            "999999999",
            "\u2212",
            "(km)");

    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        return SampleFiles.all().entrySet().stream().map(file -> Arguments.of(file.getKey(), file.getValue()));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("files")
    void encodingsAndLineEndsChangeNothing(String file, String scenario) {
        List<Body> clean = loadBeside(folder, file, scenario).system().bodies();
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252")) {
            for (String end : List.of("\n", "\r\n", "\r", " \n\n")) {
                String text = (charset.matches("UTF-(8|32)") ? "\ufeff" : "") + file.replace("\n", end);
                assertThat(loadBeside(folder, text.getBytes(Charset.forName(charset)), scenario)
                                .system()
                                .bodies())
                        .as(charset)
                        .isEqualTo(clean);
            }
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("files")
    void separatorsChangeNothing(String file, String scenario) {
        List<Body> clean = loadBeside(folder, file, scenario).system().bodies();
        boolean table = file.lines().anyMatch(line -> line.matches("\\w+(,\\w+)+"));
        List<String> others = table
                ? List.of(
                        file.replace(',', '\t'),
                        file.replace(',', '|'),
                        file.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2"))
                : Stream.of("\t", ", ", "    ")
                        .map(gap -> file.replaceAll("(?<=\\.\\d{1,2}) (?=-?\\d\\d?\\.)", gap))
                        .toList();
        for (String other : others) {
            assertThat(loadBeside(folder, other, scenario).system().bodies())
                    .as(other)
                    .isEqualTo(clean);
        }
    }

    @Property(tries = 1500, seed = "18")
    void damageGivesBodiesOrARefusalThatNamesThePlace(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Map.Entry<String, String>> files = List.copyOf(SampleFiles.all().entrySet());
        Map.Entry<String, String> file = files.get(random.nextInt(files.size()));
        StringBuilder text = new StringBuilder(file.getKey());
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(random.nextInt(8) == 0 ? 200 : 5),
                    DAMAGE.get(random.nextInt(DAMAGE.size())));
        }
        Path place = Files.createTempDirectory("damage");
        try {
            assertThat(loadBeside(place, text.toString(), file.getValue())
                            .system()
                            .bodies())
                    .isNotEmpty()
                    .allMatch(body -> Double.isFinite(
                            body.mass() + body.position().x() + body.velocity().x()));
        } catch (ScenarioException refused) {
            assertThat(refused.getMessage())
                    .as(text.toString())
                    .matches("(?s)(data|\\S*test\\.yaml)\\b.*")
                    .doesNotContain("Exception", "null");
        } finally {
            Files.delete(place.resolve("data"));
            Files.delete(place.resolve("test.yaml"));
            Files.delete(place);
        }
    }
}
