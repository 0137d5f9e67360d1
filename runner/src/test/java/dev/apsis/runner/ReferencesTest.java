package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferencesTest {
    @TempDir
    Path scratch;

    @Test
    void aRunNamesThePapersOfWhatItUsedAndNoOthers() throws IOException {
        assertThat(authors("mercury", "duration=1"))
                .containsExactly("Wisdom and Holman", "Wisdom, Holman and Touma", "Nobili and Roxburgh");
        assertThat(authors("mercury", "duration=1", "integrator.corrector=false", "chaos=megno"))
                .containsExactly("Wisdom and Holman", "Cincotta and Simo", "Nobili and Roxburgh");
        assertThat(authors("galilean-moons", "duration=1")).contains("Beust");
        assertThat(authors("resonant-chain", "duration=1"))
                .contains("Tamayo, Rein, Shi and Hernandez", "Papaloizou and Larwood");
        assertThat(authors("cluster", "duration=0.01", "potentials.kepler.method=tree", "limits=null"))
                .containsExactly("Verlet", "Barnes and Hut");
    }

    @Test
    void aChangeOfIntegratorAddsItsPapers() throws IOException {
        Path pumped = Files.writeString(scratch.resolve("pumped.yaml"), """
                bodies:
                  - {name: star, mass: 1}
                  - {name: giant, mass: 1e-3, orbit: {around: star, a: 5}}
                  - {name: asteroid, orbit: {around: star, a: 4.1, mean_anomaly: 100}}
                duration: 70000
                """);
        assertThat(authors(pumped.toString())).contains("Wisdom and Holman", "Butcher");
    }

    @Test
    void aResumedRunAndASweepNameThemToo() throws IOException {
        List<String> first = authors("hot-jupiter", "duration=1");
        Terminal.apsis("resume", scratch.resolve("run"), "--duration", "2").exitedWith(0);
        assertThat(authors()).isEqualTo(first).contains("Hut");

        Terminal.apsis(
                        "sweep",
                        "stability-map",
                        "--set",
                        "duration=100",
                        "--shard",
                        "1/500",
                        "--out",
                        scratch.resolve("map"))
                .exitedWith(0);
        assertThat(scratch.resolve("map/sweep.log")).content().contains("Cincotta and Simo (2000)");
    }

    private List<String> authors(String scenario, String... overrides) throws IOException {
        List<Object> words = new ArrayList<>(List.of("run", scenario, "--force", "--out", scratch.resolve("run")));
        Stream.of(overrides).forEach(override -> words.addAll(List.of("--set", override)));
        Terminal.apsis(words.toArray()).exitedWith(0);
        return authors();
    }

    private List<String> authors() throws IOException {
        return new RunOutput(scratch.resolve("run"))
                .summary().list("references", String.class).stream()
                        .map(paper -> paper.substring(0, paper.indexOf(" (")))
                        .toList();
    }
}
