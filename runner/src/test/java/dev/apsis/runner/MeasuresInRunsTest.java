package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasuresInRunsTest {
    private static final String SCENARIO = """
        bodies:
          - {name: star, mass: 1}
          - {name: b, orbit: {around: star, period: 1, inclination: 90}}
          - {name: rogue, position: [5, 0], velocity: [5, 0]}
        integrator: {type: wisdom-holman, step: 0.03}
        duration: 20
        output: {every: 0.125}
        measure:
          "=a,<b>": x(b)/a(b)
          far: x(rogue)
          up: z(b)/a(b)
        events:
          transits: star
          escape: {distance: 50}
          when: [{name: "<i>", zero_of: x(b), direction: rising}]
        sweep: {vary: {bodies.b.orbit.period: [1, 2]}}
        """;

    @TempDir
    Path folder;

    private RunOutput run(String name, String... settings) throws IOException {
        List<Object> words = new ArrayList<>(
                List.of("run", Files.writeString(folder.resolve("s.yaml"), SCENARIO), "--out", folder.resolve(name)));
        Stream.of(settings).forEach(setting -> words.addAll(List.of("--set", setting)));
        apsis(words.toArray()).exitedWith(0);
        return new RunOutput(folder.resolve(name));
    }

    private static JsonObject strongest(Object... arguments) throws IOException {
        return JsonObject.parse(apsis(arguments).exitedWith(0).out())
                .list("terms", JsonObject.class)
                .get(0);
    }

    private static double number(JsonObject json, String key) throws IOException {
        return json.require(key, Number.class).doubleValue();
    }

    @Test
    void theTablesHoldTheMeasuresAcrossAResume() throws IOException {
        RunOutput whole = run("whole"), parts = run("parts", "duration=7.3");
        apsis("resume", parts.folder(), "--duration", 20).exitedWith(0);

        assertThat(whole.header("measures.csv")).isEqualTo("t,\"'=a,<b>\",far,up");
        assertThat(whole.column("measures.csv", "far")).startsWith("5.0").endsWith("");
        assertThat(whole.summary("events.transit")).isEqualTo(20);
        assertThat(whole.rows("events.csv"))
                .filteredOn(row -> row.get("event").equals("<i>"))
                .hasSize(20)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("up"))).isCloseTo(-1, within(1e-12)));
        parts.assertSameAs(whole);
        assertThat(parts.folder().resolve("measures.csv"))
                .hasSameBinaryContentAs(whole.folder().resolve("measures.csv"));
    }

    @Test
    void aSweepHasTheirRangeAndVerdicts() throws IOException {
        Path junit = folder.resolve("sweep.xml");
        apsis(
                        "sweep",
                        Files.writeString(folder.resolve("s.yaml"), SCENARIO),
                        "--out",
                        folder.resolve("map"),
                        "--junit",
                        junit)
                .exitedWith(0);
        RunOutput map = new RunOutput(folder.resolve("map"));

        assertThat(map.numbers("members.csv", "up_min"))
                .hasSize(2)
                .allSatisfy(least -> assertThat(least).isCloseTo(-1, within(1e-12)));
        assertThat(map.numbers("members.csv", "up_max"))
                .allSatisfy(most -> assertThat(most).isCloseTo(1, within(1e-12)));
        assertThat(map.column("members.csv", "far_final")).containsOnly("");
        assertThat(junit).content().contains("tests=\"3\" failures=\"0\" errors=\"0\"", "member 1");

        apsis("sweep", "kepler", "--junit", junit).exitedWith(2);
        assertThat(junit).content().contains("errors=\"1\"", "has no 'sweep' key");
        apsis("run", "--junit", folder.resolve("s.yaml")).exitedWith(2);
        assertThat(folder.resolve("s.yaml")).hasContent(SCENARIO);
    }

    @Test
    void frequenciesAreThoseOfTheOrbit() throws IOException {
        Path run = run("run", "duration=20.05").folder();
        JsonObject real = strongest("frequencies", run, "--of", "up", "--json"),
                complex = strongest("frequencies", run, "--of", "up", "--and", "=a,<b>", "--json");

        assertThat(number(real, "frequency")).isCloseTo(2 * Math.PI, within(1e-9));
        assertThat(number(real, "amplitude")).isCloseTo(1, within(1e-9));
        assertThat(number(real, "phase_deg")).isCloseTo(-90, within(1e-6));
        assertThat(number(complex, "frequency")).isCloseTo(-2 * Math.PI, within(1e-9));
        assertThat(apsis("frequencies", run, "--of", "up").err()).doesNotContain("warning");
        assertThat(apsis("frequencies", run, "--of", "down").exitedWith(2).err())
                .contains("no measure named 'down'", "far, up");
    }

    @Test
    void anAliasAndUnevenSamplesAreNoticed() throws IOException {
        assertThat(apsis(
                                "frequencies",
                                run("alias", "output.every=1.1", "duration=110").folder(),
                                "--of",
                                "up")
                        .exitedWith(0)
                        .err())
                .contains("too sparse");
        String times = IntStream.range(1, 20)
                .mapToObj(i -> String.valueOf(i * i / 20.0))
                .collect(Collectors.joining(", ", "output={times: [", "]}"));
        assertThat(apsis("frequencies", run("uneven", times).folder(), "--of", "up")
                        .exitedWith(2)
                        .err())
                .contains("not evenly spaced");
    }

    /** Cohen and Hubbard (1965) found 19,670 years, and Milani, Nobili and Carpino (1989) 19,857. */
    @Test
    void plutosAngleLibrates() throws IOException {
        apsis("run", "pluto", "--out", folder).exitedWith(0);

        assertThat(new RunOutput(folder).numbers("measures.csv", "angle"))
                .allSatisfy(angle -> assertThat(angle).isBetween(90.0, 270.0));
        assertThat(2
                        * Math.PI
                        / 365.25
                        / number(strongest("frequencies", folder, "--of", "angle", "--json"), "frequency"))
                .isBetween(19_500.0, 20_200.0);
    }

    @Test
    @Tag("system")
    void theReportDrawsThemAndKeepsNamesAsText() throws IOException, InterruptedException {
        Browser page = Browser.open(run("run").folder().resolve("report.html"), "");

        assertThat(page.console()).isEmpty();
        assertThat(page.body())
                .contains("Measures", "Sections", "20 events", "Transit times", "20 transits, every 1", "=a,&lt;b&gt;")
                .doesNotContain("<b>", "<i>", "NaN", "undefined");
    }
}
