package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class BrowserTest {
    @TempDir
    Path folder;

    @Test
    void aReportDrawsItsPlotsAndKeepsNamesAsText() throws IOException, InterruptedException {
        Path scenario = Files.writeString(folder.resolve("names.yaml"), """
                name: "</title><b>bold"
                description: "<!-- </script><i>slanted"
                bodies:
                  - {name: "=star", mass: 1}
                  - {name: "<u>planet</u>", mass: 0.001, orbit: {around: "=star", a: 1, e: 0.5, inclination: 20}}
                integrator: {type: leapfrog, step: 0.01}
                events: {apsides: true}
                duration: 60
                """);
        apsis("run", scenario, "--out", folder).exitedWith(0);
        Browser page = Browser.open(folder.resolve("report.html"), """
                for (const list of document.querySelectorAll("select")) {
                  list.selectedIndex = list.selectedIndex === 0 ? 1 : 0;
                  list.onchange();
                }
                document.querySelectorAll("button").forEach((button) => button.click());
                """);
        assertThat(page.console()).isEmpty();
        assertThat(page.drawings())
                .as("four drifts, the orbits and six elements")
                .isEqualTo(11);
        assertThat(page.body())
                .contains("Completed", "a steady drift", "&lt;u&gt;planet&lt;/u&gt; around =star", "periapsis")
                .doesNotContain("<b>", "<i>", "<u>", "NaN", "undefined");
    }

    @Test
    void sparseSamplesAreJoinedAlongTheOrbit() throws IOException, InterruptedException {
        apsis("run", "binary-star", "--out", folder, "--set", "output.every=170 yr")
                .exitedWith(0);
        Browser page = Browser.open(folder.resolve("report.html"), """
                const motion = Motion(Page.data.scene);
                const trail = motion.trail(1, 0, motion.end, 5000);
                const onEllipse = trail.every(({ r: [x, y] }) => Math.abs(Math.hypot(x, y) + 0.6 * x - 12.8) < 1e-6);
                console.log(`smooth: ${trail.length > 1000 && onEllipse}`);
                """);
        assertThat(page.console()).singleElement().asString().contains("smooth: true");
    }

    @Test
    void theoryIsDrawn() throws IOException, InterruptedException {
        apsis("orbit", "binary-star", "--out", folder).exitedWith(0);
        Browser page = Browser.open(folder.resolve("orbit.html"), "");
        assertThat(page.console()).isEmpty();
        assertThat(page.drawings()).isEqualTo(3);
    }

    @Test
    void aFitShowsItsDataAndKeepsNamesAsText() throws IOException, InterruptedException {
        apsis(
                        "fit",
                        "fit-transits",
                        "--out",
                        folder,
                        "--set",
                        "name=<b>bold",
                        "--set",
                        "fit.data.1={measure: 'x(b)', times: [1, 2]}")
                .exitedWith(0);
        Browser page = Browser.open(folder.resolve("report.html"), "");
        assertThat(page.console()).isEmpty();
        assertThat(page.drawings())
                .as("two planets with their residuals, and a prediction")
                .isEqualTo(5);
        assertThat(page.body())
                .contains("The model fits", "Transits of c", "period of 15.19", "&lt;b&gt;bold")
                .doesNotContain("<b>", "NaN", "undefined");
    }
}
