package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Runs the shell examples of a page of the manual, with their files in a scratch folder. */
record PageCommands(Path scratch) {
    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"]|\"[^\"]*\")+");

    static String page(String name) throws IOException {
        return Files.readString(Path.of("../docs", name));
    }

    static List<String> blocks(String text, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Each command must succeed. */
    List<Terminal> run(String text) throws IOException {
        List<Terminal> outcomes = new ArrayList<>();
        for (String line : blocks(text, "sh").stream().flatMap(String::lines).toList()) {
            String[] commandAndTarget = line.replaceFirst(" +# .*", "").split(" > ", -1);
            Terminal outcome =
                    Terminal.apsis(inScratch(commandAndTarget[0]).toArray()).exitedWith(0);
            if (commandAndTarget.length > 1) {
                Files.writeString(scratch.resolve(commandAndTarget[1]), outcome.out());
            }
            outcomes.add(outcome);
        }
        assertThat(outcomes).isNotEmpty();
        return outcomes;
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
