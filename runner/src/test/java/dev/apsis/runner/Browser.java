package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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
            "--window-size=1300,900",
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

    /** Opens a copy of a page, in which a script of the test's runs last. */
    public static Browser open(Path page, String script) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory(page.getParent(), "browser");
        String probe =
                "<script>setTimeout(() => {" + script + "}); setTimeout(() => {" + COUNT_DRAWINGS + "}, 200);</script>";
        Path copy = Files.writeString(
                scratch.resolve("page.html"), Files.readString(page).replace("</body>", probe + "</body>"));
        List<String> command = new ArrayList<>(List.of("chromium", "--user-data-dir=" + scratch.resolve("profile")));
        command.addAll(FLAGS);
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
                        .filter(line -> line.contains("CONSOLE"))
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
}
