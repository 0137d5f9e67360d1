package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
    @TempDir
    Path folder;

    private static JsonObject result(Path out) throws IOException {
        return JsonObject.parse(Files.readString(out.resolve("fit.json")));
    }

    @Test
    void aFitIsRunAndItsSamplesAreSwept() throws IOException {
        Path out = folder.resolve("fit"), scenario = out.resolve("scenario.yaml");
        apsis("fit", "fit-velocities", "--out", out, "--samples", 9).exitedWith(0);
        JsonObject fit = result(out);
        RunOutput tables = new RunOutput(out);
        assertThat(fit.require("converged", Boolean.class)).isTrue();
        assertThat(tables.numbers("residuals.csv", "residual").stream()
                        .mapToDouble(r -> r * r)
                        .sum())
                .isCloseTo(fit.require("chi2", Number.class).doubleValue(), within(1e-9));
        assertThat(Math.sqrt(tables.numbers("covariance.csv", "bodies.b.mass").get(0)))
                .isEqualTo(fit.list("parameters", JsonObject.class)
                        .get(0)
                        .require("sigma", Number.class)
                        .doubleValue());

        apsis("run", scenario, "--out", folder.resolve("run")).exitedWith(0);
        assertThat(new RunOutput(folder.resolve("run")).numbers("diagnostics.csv", "t"))
                .endsWith(Collections.max(tables.numbers("residuals.csv", "time")));
        apsis("sweep", scenario, "--set", "sweep.members=samples.csv", "--out", folder.resolve("sweep"))
                .exitedWith(0);
        assertThat(new RunOutput(folder.resolve("sweep")).numbers("members.csv", "bodies.c.mass"))
                .hasSize(9)
                .isEqualTo(tables.numbers("samples.csv", "bodies.c.mass"));

        apsis("fit", scenario, "--out", folder.resolve("again")).exitedWith(0);
        assertThat(result(folder.resolve("again"))
                        .require("iterations", Number.class)
                        .intValue())
                .isEqualTo(1);
    }

    @Test
    void theThreadsChangeNoFile() throws IOException {
        apsis("fit", "fit-velocities", "--out", folder.resolve("1"), "--threads", 1)
                .exitedWith(0);
        apsis("fit", "fit-velocities", "--out", folder.resolve("5"), "--threads", 5)
                .exitedWith(0);
        for (String file : List.of("fit.json", "samples.csv", "report.html")) {
            assertThat(folder.resolve("1").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("5").resolve(file));
        }
    }

    /** The distance asked for is reached only as the period goes to zero, which the bound of 0 excludes. */
    @Test
    void aFitThatDoesNotConvergeExitsWith3() throws IOException {
        Path scenario = Files.writeString(folder.resolve("far.yaml"), """
                bodies: [{name: star, mass: 1}, {name: b, orbit: {around: star, period: 6}}]
                integrator: {type: wisdom-holman, step: 0.1}
                fit: {free: bodies.b.orbit.period, data: {measure: 'distance(b, star)', columns: [time, value, sigma], rows: [[0, -1, 0.001]]}}
                """);
        assertThat(apsis("fit", scenario, "--out", folder.resolve("out"))
                        .exitedWith(3)
                        .err())
                .contains("did not converge");
        assertThat(result(folder.resolve("out")).require("converged", Boolean.class))
                .isFalse();
    }

    @Test
    void noFileOfTheUserOrOfAnotherJobIsReplaced() throws IOException {
        Path own = Files.writeString(folder.resolve("samples.csv"), "mine"), out = folder.resolve("fit");
        assertThat(apsis("fit", "fit-velocities", "--out", folder, "--force")
                        .exitedWith(2)
                        .err())
                .contains("samples.csv");
        assertThat(own).hasContent("mine");
        apsis("fit", "fit-velocities", "--out", out).exitedWith(0);
        assertThat(apsis("fit", "fit-velocities", "--out", out).exitedWith(2).err())
                .contains("--force");
        assertThat(apsis("run", "kepler", "--out", out, "--force").exitedWith(2).err())
                .contains("holds a fit");
        assertThat(apsis("report", out).exitedWith(2).err()).contains("holds a fit");
        assertThat(apsis("fit", "kepler", "--out", out, "--force").exitedWith(2).err())
                .contains("no key 'fit'");
        apsis("fit", out.resolve("scenario.yaml"), "--out", out, "--force").exitedWith(0);
    }
}
