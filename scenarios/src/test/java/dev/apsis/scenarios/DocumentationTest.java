package dev.apsis.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.potentials.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentationTest {
    private static final Pattern BLOCK = Pattern.compile("```(yaml|csv)\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    /** A table in the text is saved under both names that the pages use, for the scenarios below it. */
    @ParameterizedTest
    @ValueSource(strings = {"scenarios.md", "body-files.md", "force-laws.md"})
    void everyExampleLoads(String page) throws IOException {
        int loaded = 0;
        for (var block : BLOCK.matcher(Files.readString(Path.of("..", "docs", page)))
                .results()
                .toList()) {
            boolean table = block.group(1).equals("csv");
            Path file = Files.writeString(folder.resolve(table ? "bodies.csv" : "example.yaml"), block.group(2));
            if (table) {
                Files.writeString(folder.resolve("table.csv"), block.group(2));
            } else if (!block.group(2).startsWith("potentials:")) {
                Scenario scenario = ScenarioSource.ofFile(file).load(Catalogue.bundled());
                assertThat(scenario.sweep()
                                .map(sweep -> sweep.member(0))
                                .orElse(scenario)
                                .warnings())
                        .isEmpty();
                loaded++;
            }
        }
        assertThat(loaded).isPositive();
    }
}
