package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.scenarios.ScenarioSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogueCommandsTest {
    @TempDir
    Path scratch;

    @Test
    void everyListedNameCanBeShown() {
        for (String section : List.of("scenarios", "potentials", "integrators")) {
            List<String> names = apsis("list", section)
                    .exitedWith(0)
                    .out()
                    .lines()
                    .map(line -> line.substring(0, line.indexOf(' ')))
                    .toList();

            assertThat(names).hasSizeGreaterThan(5);
            assertThat(apsis("list").out()).contains(names);
            names.forEach(
                    name -> assertThat(apsis("show", name).exitedWith(0).out()).contains(name));
        }
    }

    @Test
    void aShownScenarioIsReadyToUseAlsoWhereALawHasItsName() throws IOException {
        String text = apsis("show", "kepler").out();
        Path file = Files.writeString(scratch.resolve("mine.yaml"), text);

        assertThat(text).startsWith(ScenarioSource.bundled("kepler").text()).contains("softening");
        assertThat(apsis("check", file).exitedWith(0).out())
                .isEqualTo(apsis("check", "kepler").out());
        assertThat(apsis("show", "potentials/kepler").out())
                .contains("softening")
                .doesNotContain("bodies:");
    }

    @Test
    void checkPrintsTheSetUpAndWarnsOfAStepThatMissesPeriapsis() {
        Terminal terminal = apsis("check", "kepler", "--set", "bodies.planet.orbit.e=0.9999")
                .exitedWith(0);

        assertThat(terminal.out())
                .contains("leapfrog, step 0.005", "12,000 steps", "601 samples", "planet around star");
        assertThat(terminal.err()).startsWith("warning: ").contains("periapsis");
    }

    @Test
    void unknownWordsAreBadInput() {
        assertThat(apsis("show", "nothing").exitedWith(2).err()).contains("'nothing'", "apsis list");
        assertThat(apsis("list", "planets").exitedWith(2).err()).contains("planets");
        assertThat(apsis("runn").exitedWith(2).err()).contains("apsis run");
        assertThat(apsis().exitedWith(2).err()).contains("Usage:");
    }

    @Test
    void helpAndCompletionCoverTheCommands() {
        assertThat(apsis("--help").exitedWith(0).out()).contains("run", "resume", "check", "list", "show");
        assertThat(apsis("run", "--help").exitedWith(0).out()).contains("--set", "--force");
        assertThat(apsis("completion").exitedWith(0).out()).contains("_picocli_apsis_resume", "--duration");
    }
}
