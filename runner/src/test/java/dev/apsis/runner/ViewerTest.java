package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The 3D view, as a user drives it in a browser. */
@Tag("system")
class ViewerTest {
    private static final double YEAR = 365.25;
    private static final String CONTROLS = """
            const viewer = document.querySelector(".viewer"), slider = viewer.querySelector("input"), centres = viewer.querySelector("[aria-label=Centre]");
            const moveTo = (share) => { slider.value = share; slider.oninput(); };
            const follow = (name) => { centres.value = `Centred on ${name}`; centres.onchange(); };
            """;
    private static final String MERGER = """
            bodies:
              - {name: star, mass: 1}
              - {name: big, mass: 1e-3, radius: 0.02, orbit: {around: star, a: 1}}
              - {name: small, mass: 1e-4, radius: 0.02, orbit: {around: star, a: 1, inclination: 180, mean_anomaly: 200}}
              - {name: far, mass: 1e-4, orbit: {around: star, a: 3}}
            events: {collisions: merge}
            integrator: adaptive
            output: {every: 0.25}
            duration: 4
            """;

    @TempDir
    static Path folder;

    private static Path embryos;

    @BeforeAll
    static void runTheEmbryos() {
        embryos = folder.resolve("embryos");
        apsis("run", "embryos", "--set", "duration=1000 yr", "--out", embryos).exitedWith(0);
    }

    private static List<String> drive(Path run, String script) throws IOException, InterruptedException {
        return Browser.open(run.resolve("report.html"), CONTROLS + script).told();
    }

    private static List<CSVRecord> rows(String csv) throws IOException {
        return CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
    }

    private static Vector3 position(CSVRecord row, int first) {
        return new Vector3(
                Double.parseDouble(row.get(first)),
                Double.parseDouble(row.get(first + 1)),
                Double.parseDouble(row.get(first + 2)));
    }

    /** Moves the slider through a span, replays the times that the view shows, and returns those with the largest error of a named body. */
    private static Map<Double, Double> errorsOfDrawnBodies(
            Path run, double duration, double from, double to, String centre) throws IOException, InterruptedException {
        List<CSVRecord> drawn = new ArrayList<>();
        for (String csv : drive(
                run,
                "for (let i = 0; i <= 40; i++) { moveTo((%s + i / 40 * %s) / %s); tell(saved(viewer, 'CSV')); }"
                        .formatted(from, to - from, duration))) {
            rows(csv).stream().filter(row -> !row.get(0).isEmpty()).forEach(drawn::add);
        }
        List<Double> times = drawn.stream()
                .map(row -> Double.parseDouble(row.get(1)))
                .distinct()
                .sorted()
                .toList();
        Path replay = run.resolveSibling(run.getFileName() + "-dense");
        apsis(
                        "replay",
                        run,
                        "--from",
                        times.get(0),
                        "--to",
                        times.get(times.size() - 1),
                        "--set",
                        "output.times=" + times,
                        "--out",
                        replay)
                .exitedWith(0);
        Map<List<Object>, Vector3> exact = new RunOutput(replay)
                .rows("states.csv").stream()
                        .collect(Collectors.toMap(
                                row -> List.<Object>of(Double.parseDouble(row.get("t")), row.get("body")),
                                row -> position(row, 2)));
        Map<Double, Double> errors = new TreeMap<>();
        for (CSVRecord row : drawn) {
            double time = Double.parseDouble(row.get(1));
            Vector3 truth = exact.get(List.<Object>of(time, row.get(0)))
                    .minus(exact.getOrDefault(List.<Object>of(time, centre), Vector3.ZERO));
            errors.merge(time, truth.minus(position(row, 2)).norm() / Math.max(0.05, truth.norm()), Math::max);
        }
        return errors;
    }

    @Test
    void theEmbryosAreDrawnOnlyWhereTheyWere() throws Exception {
        assertThat(errorsOfDrawnBodies(embryos, 1000 * YEAR, 400 * YEAR, 600 * YEAR, "Sun")
                        .values())
                .hasSize(5)
                .allMatch(error -> error < 1e-14);
        List<String> told = drive(embryos, """
                moveTo(0.468);
                tell(viewer.querySelector(".remark").textContent);
                const motion = Motion(Page.data.scene);
                const points = Page.data.scene.bodies.flatMap((_, body) => (body === 0 ? [] : motion.trail(body, 0, motion.end, 5000)));
                tell(Math.min(...points.map(({ r }) => Math.hypot(...r))));
                """);
        assertThat(told.get(0)).contains("too sparse");
        assertThat(Double.parseDouble(told.get(1)))
                .as("the least distance of a trail from the Sun")
                .isGreaterThan(0.5);
    }

    @Test
    void theCircumbinaryPlanetMovesOnItsPathBetweenSamples() throws Exception {
        Path run = folder.resolve("kepler-16");
        apsis("run", "kepler-16", "--set", "duration=50 yr", "--set", "output.every=0.5 yr", "--out", run)
                .exitedWith(0);
        assertThat(errorsOfDrawnBodies(run, 50 * YEAR, 20 * YEAR, 23.1 * YEAR, "")
                        .values())
                .hasSize(41)
                .allMatch(error -> error < 0.1);
    }

    @Test
    void theHeaviestSurvivorsCanBeFollowed() throws Exception {
        List<String> heaviest = new RunOutput(embryos)
                .rows("final.csv").stream()
                        .sorted(Comparator.comparingDouble(row -> -Double.parseDouble(row.get("mass"))))
                        .limit(4)
                        .map(row -> "Centred on " + row.get("name"))
                        .toList();
        assertThat(drive(embryos, "[...centres.options].forEach((option) => tell(option.text));"))
                .containsAll(heaviest);
    }

    @Test
    void aBodyIsThereUntilItMergesAndThenItsHeirIsFollowed() throws Exception {
        Path run = folder.resolve("merger");
        apsis("run", Files.writeString(folder.resolve("merger.yaml"), MERGER), "--out", run)
                .exitedWith(0);
        double collision = new RunOutput(run).numbers("events.csv", "t").get(0);
        List<String> told = drive(run, """
                follow("small");
                for (let i = 0; i <= 100; i++) { moveTo(i / 100); tell(saved(viewer, "CSV")); }
                tell(viewer.querySelector(".remark").textContent);
                """);
        for (String csv : told.subList(0, 101)) {
            List<CSVRecord> shown = rows(csv);
            boolean before = Double.parseDouble(shown.get(0).get(1)) < collision;
            assertThat(shown)
                    .extracting(row -> row.get(0))
                    .contains("star", "big", "far")
                    .hasSize(before ? 4 : 3);
            assertThat(shown)
                    .filteredOn(row -> position(row, 2).norm() == 0)
                    .extracting(row -> row.get(0))
                    .containsExactly(before ? "small" : "big");
        }
        assertThat(told.get(101)).contains("small merged into big", "centred on big");
    }

    @Test
    void zoomingKeepsTheBodyThatIsFollowedInTheMiddle() throws Exception {
        Path run = folder.resolve("planets");
        apsis("run", "solar-system", "--set", "duration=30 yr", "--out", run).exitedWith(0);
        List<String> told = drive(run, """
                follow("EMB");
                for (let i = 0; i < 4; i++) viewer.querySelector("[aria-label='Zoom in']").click();
                const canvas = viewer.querySelector("canvas");
                canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data.forEach(tell);
                """);
        assertThat(told.stream().mapToDouble(Double::parseDouble).toArray())
                .as("the colour of the fourth body, under the glow of others")
                .containsExactly(new double[] {95, 224, 183, 255}, within(10.0));
    }
}
