package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    @TempDir
    Path folder;

    private Terminal compare(String scenario, Object... options) {
        return apsis(Stream.concat(Stream.of("compare", scenario, "--out", folder), Stream.of(options))
                .toArray());
    }

    private JsonObject saved() throws IOException {
        return JsonObject.parse(Files.readString(folder.resolve("comparison.json")));
    }

    private static JsonObject setting(JsonObject run) {
        return run.get("integrator", JsonObject.class).orElseThrow();
    }

    private static String type(JsonObject run) {
        return setting(run).get("type", String.class).orElseThrow();
    }

    private static double number(JsonObject json, String key) {
        return json.get(key, Number.class).orElseThrow().doubleValue();
    }

    @Test
    void measuresEveryIntegratorAgainstTheory() throws Exception {
        JsonObject json = JsonObject.parse(
                compare("kepler", "--json", "--set", "duration=7", "--set", "limits.lrl=1e-9", "--set", "name=<a&b>")
                        .exitedWith(0)
                        .out());
        List<JsonObject> runs = json.list("runs", JsonObject.class);
        assertThat(json.get("reference", String.class)).contains("theory");
        assertThat(runs.stream().map(CompareCommandTest::type).distinct())
                .containsExactlyElementsOf(
                        Stream.of(Method.values()).map(Method::id).toList());
        List<Double> errors = runs.stream()
                .filter(run -> type(run).equals("leapfrog"))
                .map(run -> number(run, "position_error"))
                .toList();
        assertThat(errors.get(errors.size() - 2) / errors.get(errors.size() - 1))
                .isCloseTo(4, within(0.01));
        // Both move a lone pair along its exact orbit.
        assertThat(json.get("cheapest", JsonObject.class).map(CompareCommandTest::type))
                .get()
                .isIn("wisdom-holman", "block-steps");
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("comparison.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("<a&b>", "position error", "kahan-li-8");
    }

    @Test
    void theCheapestSettingMeetsTheLimitsAndTwiceItsStepDoesNot() throws IOException {
        assertThat(compare("figure-eight", "--set", "duration=3", "--set", "limits.energy=1e-9")
                        .exitedWith(0)
                        .out())
                .contains("against a converged run", "Cheapest within the limits: integrator: {type: ");
        JsonObject cheapest = saved().get("cheapest", JsonObject.class).orElseThrow();
        for (int factor : new int[] {1, 2}) {
            String integrator = "integrator={type: " + type(cheapest) + ", step: "
                    + factor * number(setting(cheapest), "step") + "}";
            apsis(
                            "run",
                            "figure-eight",
                            "--out",
                            folder.resolve("run" + factor),
                            "--set",
                            "duration=3",
                            "--set",
                            "limits.energy=1e-9",
                            "--set",
                            integrator)
                    .exitedWith(factor == 1 ? 0 : 3);
        }
    }

    @Test
    void chaosLeavesOnlyTheInvariants() throws IOException {
        Path scenario = Files.writeString(folder.resolve("chaos.yaml"), """
                bodies: [{name: p, position: [1, 0.3], velocity: [0.2, 0.9]}]
                potentials: [{type: field, V: "x^2*y^2/2 + (x^4 + y^4)/100"}]
                duration: 120
                output: {every: 10}
                """);
        assertThat(compare(scenario.toString()).exitedWith(0).out()).contains("chaotic", "has no limits");
        assertThat(saved().list("runs", JsonObject.class))
                .isNotEmpty()
                .allMatch(run -> run.get("position_error", Number.class).isEmpty());
        assertThat(folder.resolve("comparison.svg")).content().contains("energy drift");
    }

    @Test
    void everyMethodButBlockStepsTakesALawOfVelocity() throws IOException {
        assertThat(compare(
                                "dust",
                                "--set",
                                "duration=-2 yr",
                                "--set",
                                "output.every=1 yr",
                                "--set",
                                "limits.energy=1e-12")
                        .exitedWith(0)
                        .out())
                .contains("energy_error", "No setting meets the limits");
        assertThat(saved().list("runs", JsonObject.class).stream()
                        .map(CompareCommandTest::type)
                        .distinct())
                .hasSize(Method.values().length - 1)
                .doesNotContain("block-steps");
    }

    /** A fall from rest at r = 1 ends at t = 1.11. */
    @Test
    void stopsShortOfASingularityAndSaysSo() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("fall.yaml"),
                "bodies: [{name: a, mass: 1}, {name: b, position: [1, 0]}]\nduration: 2\noutput: {every: 1}");
        assertThat(compare(scenario.toString()).exitedWith(0).out()).contains("only t = 0 to 1 of 2");
        assertThat(saved().get("whole_duration", Boolean.class)).contains(false);
    }

    @Test
    void refusesAnEmptyRun() {
        assertThat(compare("kepler", "--set", "duration=0").exitedWith(2).err()).contains("nothing to compare");
        assertThat(folder).isEmptyDirectory();
    }
}
