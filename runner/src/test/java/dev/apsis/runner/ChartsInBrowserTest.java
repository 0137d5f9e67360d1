package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** The charts, tiles and tables of the pages. */
@Tag("system")
class ChartsInBrowserTest {
    @TempDir
    Path folder;

    private Path page(Object... command) {
        apsis(Stream.concat(Stream.of(command), Stream.of("--out", folder)).toArray())
                .exitedWith(0);
        return folder.resolve("report.html");
    }

    @Test
    void aSpinIsPlottedWithItsTiltAndCanBeSaved() throws Exception {
        List<String> told = Browser.open(page("run", "hot-jupiter", "--set", "duration=6 yr"), """
                tell(saved(cardOf("Obliquity of planet"), "CSV"));
                tell(saved(cardOf("Rate of spin of planet"), "SVG"));
                tell(document.querySelectorAll(".chart, .viewer").length - document.querySelectorAll(".saving").length);
                """)
                .told();
        List<String> rows = told.get(0).lines().toList();
        assertThat(rows.get(0)).isEqualTo("\"series\",\"t (yr)\",\"tilt to the orbit (deg)\"");
        assertThat(Double.parseDouble(rows.get(1).split(",", -1)[2]))
                .isCloseTo(Math.toDegrees(Math.atan2(7.5, 13)), within(1e-9));
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(told.get(1))));
        assertThat(svg.getDocumentElement().getTextContent())
                .contains("Rate of spin of planet", "t (yr)", "spin (rad per day)")
                .endsWith("planet");
        assertThat(told.get(1)).containsPattern("d=\"M[^\"]{1000}");
        assertThat(told.get(2)).as("charts that cannot be saved").isEqualTo("0");
    }

    @Test
    void anApseThatPassesThroughZeroHasACaveatAndTheTileNamesItsPair() throws Exception {
        List<String> told = Browser.open(page("run", "kepler-16", "--set", "duration=50 yr"), """
                const pairs = document.querySelector("[aria-label=Pair]");
                tell(cardOf("Turn of the Laplace-Runge-Lenz vector of B").textContent);
                pairs.selectedIndex = 1;
                pairs.onchange();
                tell(cardOf("Turn of the Laplace-Runge-Lenz vector of b").textContent);
                tell(cardOf("Argument of periapsis of b").textContent);
                tell(document.querySelector(".tiles").textContent);
                """)
                .told();
        assertThat(told.get(0)).contains("a century").doesNotContain("near zero");
        assertThat(told.subList(1, 3)).allMatch(text -> text.contains("e passes near zero"));
        assertThat(told.get(3)).contains("b around A+B, the largest");
    }

    @Test
    void eventsHaveTheUnitOfTheChartsAndTheirNumbersDoNotBreak() throws Exception {
        Path page = page("run", "hyakutake", "--set", "duration=10 yr", "--set", "events.apsides=true");
        List<String> told = Browser.open(page, """
                const table = [...document.querySelectorAll("section")].find((section) => section.textContent.startsWith("Events"));
                tell(table.querySelector("th").textContent);
                tell(table.querySelector("td").textContent);
                tell(Math.max(...[...table.querySelectorAll("td")].map((cell) => {
                  const range = document.createRange();
                  range.selectNodeContents(cell);
                  return /\\d/.test(cell.textContent) ? range.getClientRects().length : 0;
                })));
                """, 640).told();
        assertThat(told.get(0)).isEqualTo("t (yr)");
        assertThat(Double.parseDouble(told.get(1)))
                .isCloseTo(new RunOutput(folder).numbers("events.csv", "t").get(0) / 365.25, within(1e-9));
        assertThat(told.get(2)).as("the most lines of a number").isEqualTo("1");
    }

    @Test
    void aSectionStatesItsConditionAndAChartFollowsTheTheme() throws Exception {
        Browser page = Browser.open(page("run", "henon-heiles", "--set", "duration=200"), """
                const canvas = document.querySelector("canvas");
                const magenta = () => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
                  .filter((red, i, all) => i % 4 === 0 && red === 255 && all[i + 1] === 0 && all[i + 2] === 255).length;
                tell(magenta());
                document.documentElement.style.setProperty("--line", "#f0f");
                Page.darkTheme.dispatchEvent(new Event("change"));
                setTimeout(() => tell(magenta() > 100), 50);
                """);
        assertThat(page.told()).containsExactly("0", "true");
        assertThat(page.body()).contains("events at x(star) = 0, rising");
    }

    @Test
    void aMapMarksItsUnresolvedMembersAndAClickPinsOne() throws Exception {
        Path page = page(
                "sweep",
                "kepler",
                "--set",
                "duration=7",
                "--set",
                "integrator={type: leapfrog, step: 0.01}",
                "--set",
                "sweep.vary={integrator.step: [0.001, 0.4], bodies.planet.orbit.e: [0.5, 0.6]}");
        List<String> told = Browser.open(page, """
                const map = document.querySelector(".heatmap"), box = document.querySelector(".readout");
                const { left, top, width, height } = map.getBoundingClientRect();
                map.onclick({ clientX: left + 0.7 * width, clientY: Math.min(innerHeight - 5, top + 0.7 * height) });
                map.onpointermove({ clientX: left + 0.2 * width, clientY: top + 0.2 * height });
                tell(box.textContent);
                tell(box.getBoundingClientRect().bottom <= innerHeight);
                tell(saved(map.parentElement, "CSV"));
                tell(saved(map.parentElement, "SVG"));
                """).told();
        assertThat(told.get(0)).containsPattern("Member 2 \\(not resolved\\).*apsis sweep .* --member 2");
        assertThat(told.get(1)).as("it is within the window").isEqualTo("true");
        assertThat(told.get(2).lines().skip(1).map(row -> row.charAt(row.length() - 1)))
                .containsExactly('0', '0', '1', '1');
        assertThat(told.get(3)).contains("A cross marks a cell that is not resolved", "#c22f3e");
    }

    @Test
    void aSweepWithNoWarningShowsHowToRunAMember() throws Exception {
        assertThat(Browser.open(page("sweep", "scattering", "--shard", "1/20"), "")
                        .body())
                .contains("--member N");
    }
}
