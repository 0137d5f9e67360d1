package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void aRunInProgressIsReportedUpToItsLastWholeRow() throws IOException {
        apsis("run", "kepler", "--set", "limits.energy=0.5", "--out", folder).exitedWith(0);
        assertThat(data().get("summary.status")).contains("completed");
        Files.delete(folder.resolve("summary.json"));
        Files.delete(folder.resolve("final.csv"));
        Files.writeString(folder.resolve("diagnostics.csv"), "60.1,-0.0005,1,1,1,1.5E", StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("states.csv"), "60.1,\"sta", StandardOpenOption.APPEND);
        apsis("report", folder).exitedWith(0);
        assertThat(data().get("summary")).isEmpty();
        assertThat(data().get("outlook.drift.lrl.conserved")).contains(true);
        assertThat(data().number("outlook.limits.energy.bound")).isEqualTo(0.5);
        assertThat(data().number("diagnostics.time")).isEqualTo(60);
    }

    @Test
    void damageIsNamed() throws IOException {
        assertThat(apsis("report", folder).exitedWith(2).err()).contains("not a run folder");
        apsis("run", "kepler", "--out", folder).exitedWith(0);
        Path table = folder.resolve("diagnostics.csv");
        Files.writeString(table, Files.readString(table).replace("\n0.1,", "\nabc,"));
        assertThat(apsis("report", folder).exitedWith(2).err()).contains("diagnostics.csv: row 3");
    }

    @Test
    void thePageStaysSmallWhenEveryPartIsFull() throws IOException {
        String planets = IntStream.rangeClosed(1, 39)
                .mapToObj(i -> "  - {name: '%s%d', orbit: {around: star, a: %d, e: 0.1, inclination: 5}}%n"
                        .formatted("<".repeat(70), i, i))
                .collect(Collectors.joining());
        Path scenario =
                Files.writeString(folder.resolve("full.yaml"), "bodies:\n  - {name: star, mass: 1}\n" + planets + """
                integrator: {type: leapfrog, step: 0.1}
                events: {apsides: true}
                duration: 990
                output: {every: 1}
                """);
        apsis("run", scenario, "--out", folder).exitedWith(0);
        assertThat(Files.size(folder.resolve("report.html"))).isBetween(3_000_000L, 5_000_000L);
    }

    private Answer data() throws IOException {
        String page = Files.readString(folder.resolve("report.html"));
        int start = page.indexOf('{', page.indexOf("id=\"data\""));
        return new Answer(JsonObject.parse(page.substring(start, page.indexOf("</script>", start))));
    }
}
