package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual's pages on running to the program. */
class RunPagesTest {
    private static final Path DOCS = Path.of("../docs");
    private static final Pattern EXAMPLES = Pattern.compile("(?s)```sh\n(.*?)```");
    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"]|\"[^\"]*\")+");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"command-line.md", "checkpoints.md", "sweeps.md", "measures.md", "compare.md"})
    void theCommandsRun(String page) throws IOException {
        List<String> lines = EXAMPLES.matcher(Files.readString(DOCS.resolve(page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .map(line -> line.replaceFirst(" +# .*", ""))
                .toList();

        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            String[] commandAndTarget = line.split(" > ", -1);
            String printed = Terminal.apsis(inScratch(commandAndTarget[0]).toArray())
                    .exitedWith(0)
                    .out();
            if (commandAndTarget.length > 1) {
                Files.writeString(scratch.resolve(commandAndTarget[1]), printed);
            }
        }
    }

    @Test
    void everyFileColumnAndKeyIsDocumented() throws IOException {
        RunOutput output = new RunOutput(scratch);
        Terminal.apsis("run", "kepler", "--set", "duration=1", "--set", "limits.energy=1", "--out", scratch)
                .exitedWith(0);
        String page = Files.readString(DOCS.resolve("run-folder.md"));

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

    private List<Object> inScratch(String command) {
        List<Object> words = new ArrayList<>();
        WORD.matcher(command).results().skip(1).forEach(match -> {
            String word = match.group().replace("\"", "");
            words.add(word.matches("[a-z]+/.*") || word.endsWith(".yaml") ? scratch.resolve(word) : word);
        });
        if (List.of("run", "compare").contains(words.get(0)) && !words.contains("--out")) {
            words.addAll(List.of("--out", scratch.resolve("default")));
        }
        return words;
    }
}
