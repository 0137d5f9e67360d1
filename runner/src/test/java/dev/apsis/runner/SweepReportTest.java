package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class SweepReportTest {
    /** Draws every column, and returns to the first choice. */
    private static final String TRY_EVERY_COLUMN = """
            const list = document.querySelector("select");
            for (const index of [...[...list.options].keys(), list.selectedIndex]) {
              list.selectedIndex = index;
              list.onchange();
            }
            """;

    @TempDir
    Path folder;

    @Test
    void twoPathsGiveAHeatMapThatNamesItsMembers() throws Exception {
        apsis(
                        "sweep",
                        "stability-map",
                        "--out",
                        folder,
                        "--set",
                        "duration=50 yr",
                        "--set",
                        "name=<b>map</b>",
                        "--set",
                        "sweep={vary: {bodies.asteroid.orbit.a: [3, 3.2, 3.4], bodies.asteroid.orbit.e: [0.1, 1.5]}}")
                .exitedWith(1);

        Browser page = open("""
                const map = document.querySelector("canvas");
                const { left, top, width, height } = map.getBoundingClientRect();
                map.onpointermove({ clientX: left + width / 2, clientY: top + 0.7 * height });
                """);

        assertThat(page.drawings()).isEqualTo(1);
        assertThat(page.body())
                .contains("heatmap", "orbit.a (au)</th><td class=\"number\">3.2<", "Member 2")
                .contains("Members that did not complete", "&lt;b&gt;map");
    }

    @Test
    void drawnMembersGiveSharesAndAScatterPlot() throws Exception {
        apsis(
                        "sweep",
                        "binary-single",
                        "--set",
                        "sweep.draw.count=40",
                        "--set",
                        "duration=100",
                        "--set",
                        "sweep.vary={bodies.C.mass: [1, 2]}",
                        "--out",
                        folder)
                .exitedWith(0);

        Browser page = open("");

        assertThat(page.drawings()).isEqualTo(3);
        assertThat(page.body())
                .contains("Counting error", "(A C) B", "share of (A B) C", "against bodies.C.position.1");
    }

    @Test
    void onePathGivesACurveBesideRutherfordsFormula() throws Exception {
        apsis("sweep", "scattering", "--shard", "1/10", "--out", folder).exitedWith(0);

        Browser page = open("");

        assertThat(page.drawings()).isEqualTo(1);
        assertThat(page.body()).contains("deflection_deg</h3>", "Rutherford's formula", "shard 1/10");
    }

    @Test
    void clonesGiveAHistogram() throws Exception {
        apsis(
                        "sweep",
                        "scattering",
                        "--out",
                        folder,
                        "--set",
                        "sweep={clones: {count: 30, seed: 1, scatter: {bodies.alpha.position.1: 3}}}")
                .exitedWith(0);
        Files.delete(folder.resolve("report.html"));
        apsis("report", folder).exitedWith(0);

        Browser page = open("");

        assertThat(page.drawings()).isEqualTo(2);
        assertThat(page.body()).contains("Distribution of deflection_deg", "deflection_deg against");
    }

    private Browser open(String script) throws Exception {
        Browser page = Browser.open(folder.resolve("report.html"), TRY_EVERY_COLUMN + script);
        assertThat(page.console()).isEmpty();
        return page;
    }
}
