package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * A local page after its scripts have run in headless Chromium, which must be on the PATH.
 *
 * @param body the markup that the scripts built
 * @param console what they and the browser logged, errors included
 */
public record Browser(String body, List<String> console) {
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--enable-logging=stderr",
            "--virtual-time-budget=1000",
            "--dump-dom");

    /** Counts the canvases on which something colourful was drawn, as grids and labels are not. */
    private static final String COUNT_DRAWINGS = """
            const drawn = [...document.querySelectorAll("canvas")].filter((canvas) => {
              const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              return data.filter((red, i) => i % 4 === 0 && data[i + 3] > 128 && Math.abs(red - data[i + 2]) > 70).length > 50;
            });
            Page.add(document.querySelector("main"), "p", `drawings: ${drawn.length};`);
            """;

    /** What a test's script can call: {@code tell} for a result, and {@code saved} for the file that a button of a card gives. */
    private static final String HELPERS = """
        const tell = (value) => Page.add(document.querySelector("main"), "samp", encodeURIComponent(value));
        Page.save = (name, type, text) => { Page.lastSaved = text; };
        const saved = (card, kind) => {
          [...card.querySelectorAll("button")].find((button) => button.textContent === kind).click();
          return Page.lastSaved;
        };
        const cardOf = (title) => [...document.querySelectorAll("h3")].find((heading) => heading.textContent === title).closest(".card");
        """;

    /** Opens a copy of a page, in which a script of the test's runs last. */
    public static Browser open(Path page, String script) throws IOException, InterruptedException {
        return open(page, script, 1300);
    }

    /** Does the same in a window of some width. */
    public static Browser open(Path page, String script, int width) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory(page.getParent(), "browser");
        String probe = "<script>" + HELPERS + "setTimeout(() => {" + script + "}); setTimeout(() => {" + COUNT_DRAWINGS
                + "}, 200);</script>";
        Path copy = Files.writeString(
                scratch.resolve("page.html"), Files.readString(page).replace("</body>", probe + "</body>"));
        List<String> command = new ArrayList<>(List.of("chromium", "--user-data-dir=" + scratch.resolve("profile")));
        command.addAll(FLAGS);
        command.add("--window-size=" + width + ",900");
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox"); // Chromium does not start as root with its sandbox.
        }
        command.add(copy.toUri().toString());
        Process process = new ProcessBuilder(command)
                .redirectOutput(scratch.resolve("dom").toFile())
                .redirectError(scratch.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        String dom = Files.readString(scratch.resolve("dom"));
        assertThat(dom).as(Files.readString(scratch.resolve("log"))).contains("</main>");
        return new Browser(
                dom.substring(dom.indexOf("<main>"), dom.indexOf("</main>")),
                Files.readAllLines(scratch.resolve("log")).stream()
                        .filter(line -> line.contains("CONSOLE") && !line.contains("willReadFrequently"))
                        .toList());
    }

    /** Returns how many plots show data. */
    public int drawings() {
        return Pattern.compile("drawings: (\\d+);")
                .matcher(body)
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .sum();
    }

    /** Returns what the script told, and fails if it or the page logged anything. */
    public List<String> told() {
        assertThat(console).isEmpty();
        return Pattern.compile("<samp[^>]*>(.*?)</samp>")
                .matcher(body)
                .results()
                .map(found -> URLDecoder.decode(found.group(1), StandardCharsets.UTF_8))
                .toList();
    }
}
