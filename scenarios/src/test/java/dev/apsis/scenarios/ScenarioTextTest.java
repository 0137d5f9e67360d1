package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.bundled;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.names;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.potentials.Catalogue;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A scenario as people really save it reads like a clean one. */
class ScenarioTextTest {
    private static final String CLEAN = """
            bodies:
              - name: Šteins
                mass: 1.5e-3
                position: [-1.25, 0]
            duration: 1
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void readsAnyEncoding(String charset, boolean marked) throws IOException {
        Path file = Files.write(
                folder.resolve("saved.yaml"), ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset)));
        Scenario scenario = ScenarioSource.ofFile(file).load(Catalogue.bundled());
        assertThat(scenario.system()).isEqualTo(load(CLEAN).system());
        assertThat(scenario.name()).isEqualTo("saved");
        assertThat(scenario.warnings()).hasSize(charset.startsWith("windows") ? 1 : 0);
    }

    static Stream<String> respellings() {
        return Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("  ", "\t"),
                CLEAN.replace(": ", ":\t"),
                CLEAN.replace(' ', '\u00A0'),
                CLEAN.replace("-1.25", "\u22121.25"),
                CLEAN.replace("1.5e-3", "1.5D-03"),
                CLEAN.replace("1.5e-3", "0,0015"),
                "---\n" + CLEAN + "---\n",
                "{\n\t\"bodies\": [{\"name\": \"\\u0160teins\", \"mass\": 15e-4, \"gm\": null, \"position\": [-1.25, 0]}],\n\t\"duration\": 1\n}");
    }

    @ParameterizedTest
    @MethodSource("respellings")
    void readsOtherSpellings(String text) {
        assertThat(load(text).system()).isEqualTo(load(CLEAN).system());
    }

    @Test
    void saysWhatIsAmbiguous() {
        assertThat(refusal(() -> load(CLEAN.replace("1.5e-3", "1,500")))).hasMessageContaining("Write 1.500 or 1500");
        assertThat(load(CLEAN.replace("1.25", "1,25")).warnings())
                .singleElement()
                .asString()
                .contains("decimal comma");
        assertThat(refusal(() -> load("output:\n    every: 1\nbodies:\n    name: a\n\tduration: 1\n   x")))
                .hasMessageContaining("Tabs and spaces");
    }

    @Test
    void keepsNamesAsTyped() {
        assertThat(names(load("duration: 1\nbodies: [{name: no}, {name: 010}, {name: 1e3}, {name: null}]")))
                .containsExactly("no", "010", "1e3", "null");
    }

    @Test
    void ignoresTheLocale() {
        String usual = bundled("planet-merger", "epoch=2029-04-13", "integrator={}")
                .resolved()
                .text();
        Locale before = Locale.getDefault();
        try {
            for (String language : List.of("de-DE", "tr-TR", "ar-EG", "th-TH-u-ca-buddhist")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                assertThat(bundled("planet-merger", "epoch=2029-04-13", "integrator={}")
                                .resolved()
                                .text())
                        .isEqualTo(usual);
            }
        } finally {
            Locale.setDefault(before);
        }
    }
}
