package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Vector3;
import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems that a step chosen at the start gets wrong. The right answers are REBOUND's, with IAS15, unless theory is named. */
class TrustTest {
    private static final String TILTED_MOON = """
            units: astronomical
            bodies:
              - {name: Sun, mass: 1}
              - {name: Jupiter, mass: 9.55e-4, orbit: {around: Sun, a: 5.2, e: 0.048}}
              - {name: moon, orbit: {around: Jupiter, a: 0.075, e: 0.05, inclination: 72}}
            duration: 200 yr
            limits: {energy: 1e-10}
            """;
    private static final String PUMPED_ASTEROID = """
            bodies:
              - {name: star, mass: 1}
              - {name: giant, mass: 1e-3, orbit: {around: star, a: 5}}
              - {name: asteroid, orbit: {around: star, a: 4.1, mean_anomaly: 100}}
            duration: 70000
            """;
    private static final String THREE_GIANTS = """
            bodies:
              - {name: star, mass: 1}
              - {name: b, mass: 1e-3, orbit: {around: star, a: 1}}
              - {name: c, mass: 1e-3, orbit: {around: star, a: 1.36, mean_anomaly: 130}}
              - {name: d, mass: 1e-3, orbit: {around: star, a: 1.85, mean_anomaly: 250}}
            duration: 60000
            """;
    private static final String SMALL_FLYBY = """
            units: astronomical
            bodies:
              - {name: Sun, mass: 1}
              - {name: asteroid, mass: 1.3e-10, orbit: {around: Sun, a: 2.36}}
              - {name: probe, relative_to: asteroid, position: [0, -864000 km, 1000 km], velocity: [0, 5 km/s, 0]}
            duration: 2 yr
            """;
    private static final String WIDE_BINARY = """
            units: astronomical
            bodies:
              - {name: host, mass: 1}
              - {name: planet, mass: 1e-3, orbit: {around: host, a: 1}}
              - {name: companion, mass: 0.8, orbit: {around: host, a: 1000, e: 0.3, mean_anomaly: 40}}
            events: {escape: {distance: 100}}
            duration: 100 yr
            """;
    private static final String COARSE_MERCURY = """
            units: astronomical
            bodies: [{preset: solar-system, only: [Sun, Mercury, Venus, Jupiter]}]
            integrator: {type: leapfrog, step: 0.25 day}
            duration: 1000 yr
            """;
    private static final String TILTED_SATELLITE = """
            units: {length: km, time: day, mass: mearth}
            bodies:
              - {name: Earth, mass: 1}
              - {name: satellite, orbit: {around: Earth, a: 12000, e: 0.3, inclination: 50}}
            potentials: [{type: kepler}, {type: oblateness, source: Earth, j2: 1.08263e-3, radius: 6378.137}]
            duration: 1000
            """;
    private static final String NEARLY_ROUND = """
            bodies:
              - {name: star, mass: 1}
              - {name: b, mass: 1e-5, orbit: {around: star, a: 1, e: 0.001}}
              - {name: c, mass: 1e-3, orbit: {around: star, a: 2.3}}
            duration: 2000
            """;

    @TempDir
    Path scratch;

    private int runs;
    private Terminal terminal;

    @Test
    void aMoonIsFollowedThroughItsKozaiCycle() throws IOException {
        for (String choice : List.of("name=chosen", "integrator.type=aba-10-6-4")) {
            RunOutput run = run(TILTED_MOON, 0, choice);
            assertThat(run.last("moon", "a")).isCloseTo(0.0744542, withinPercentage(0.1));
            assertThat(run.last("moon", "e")).isCloseTo(0.204312, withinPercentage(0.1));
            assertThat(Collections.max(run.numbers("orbits.csv", "e"))).isCloseTo(0.929, within(0.002));
            assertThat(run.summary("resolved")).isEqualTo(true);
            assertThat(terminal.out()).containsPattern("changed to .* periapsis of 'moon' around 'Jupiter'");
        }
    }

    @Test
    void aStatedStepIsKeptAndFlaggedOnce() throws IOException {
        RunOutput run = run(TILTED_MOON, 3, "integrator={type: wisdom-holman, step: 20 day}", "limits.resolved=true");

        assertThat(run.summary("resolved")).isEqualTo(false);
        assertThat(run.summary().list("integrator_changes", JsonObject.class)).isEmpty();
        assertThat(run.summary().list("warnings", JsonObject.class).get(0).get("body", String.class))
                .contains("moon");
        assertThat(terminal.out().lines().skip(1).findFirst().orElseThrow()).startsWith("NOT RESOLVED");
        assertThat(terminal.err().lines().filter(line -> line.startsWith("warning: At t = ")))
                .singleElement()
                .asString()
                .contains("'moon'", "'adaptive'");
        // The energy leaves the moon out.
        assertThat(Files.readString(run.folder().resolve("limits.xml"))).contains("failures=\"1\"", "skipped=\"1\"");
    }

    @Test
    void anAsteroidThatComesToCrossAGiantKeepsItsJacobiEnergy() throws IOException {
        List<CSVRecord> end = run(PUMPED_ASTEROID, 0).rows("final.csv");
        Vector3 r = position(end.get(2)), v = velocity(end.get(2));
        Vector3
                centre =
                        position(end.get(0))
                                .plus(position(end.get(1)).times(1e-3))
                                .times(1 / 1.001),
                drift =
                        velocity(end.get(0))
                                .plus(velocity(end.get(1)).times(1e-3))
                                .times(1 / 1.001);

        double jacobi = v.minus(drift).dot(v.minus(drift)) / 2
                - 1 / r.minus(position(end.get(0))).norm()
                - 1e-3 / r.minus(position(end.get(1))).norm()
                - Math.sqrt(1.001 / 125) * r.minus(centre).cross(v.minus(drift)).z();
        assertThat(jacobi).isCloseTo(-0.303321, within(1e-5));
    }

    @Test
    void giantsThatComeToScatterKeepTheirEnergy() throws IOException {
        assertThat((Double) run(THREE_GIANTS, 0, "duration=12000").summary("drift.energy.max"))
                .isLessThan(1e-4);
        assertThat(terminal.out()).contains("wisdom-holman and then adaptive");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "adaptive", "{type: adaptive, step: 200 day}"})
    void aLightBodyDeflectsAProbe(String integrator) throws IOException {
        List<CSVRecord> end = run(SMALL_FLYBY, 0, "integrator=" + integrator).rows("final.csv");

        Vector3 miss = position(end.get(2))
                .minus(position(end.get(0)))
                .minus(new Vector3(-2.99799305, 4.57368547, -0.00131068));
        assertThat(miss.norm() * 1.495978707e8).isLessThan(100);
    }

    @Test
    void anEscapeIsMeasuredFromTheBodyNamed() throws IOException {
        assertThat(run(WIDE_BINARY, 0, "events.escape.from=host", "events.escape.unbound=true")
                        .rows("events.csv"))
                .isEmpty();
        assertThat(terminal.err()).doesNotContain("warning");

        RunOutput asWritten = run(WIDE_BINARY, 0);
        assertThat(terminal.err()).containsPattern("warning: .*'from'.*'unbound: true'");
        assertThat(asWritten.summary().list("warnings", JsonObject.class))
                .extracting(warning -> warning.require("kind", String.class))
                .contains("escape-at-start", "escape-of-heaviest", "escape-of-bound");
    }

    @Test
    void aSweepCountsEscapesAndPassesOnTheirWarnings() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("wide.yaml"), WIDE_BINARY + "sweep: {vary: {events.escape.from: [host, null]}}\n");
        RunOutput sweep = new RunOutput(scratch.resolve("wide"));

        String err = Terminal.apsis(
                        "sweep",
                        file,
                        "--set",
                        "events.escape.from=host",
                        "--set",
                        "events.escape.unbound=false",
                        "--out",
                        sweep.folder())
                .exitedWith(0)
                .err();

        assertThat(err).contains("doubts the escapes");
        assertThat(sweep.numbers("members.csv", "escapes").get(1))
                .isEqualTo(run(WIDE_BINARY, 0).rows("events.csv").size())
                .isPositive();
        assertThat(sweep.column("members.csv", "warning").get(1)).contains("beyond the distance of escape", "'from'");
    }

    @Test
    void aFalsePrecessionIsCalledNumericalAndTheStepNamedWillDo() throws IOException {
        JsonObject orbit = run(COARSE_MERCURY, 0)
                .summary()
                .list("orbits", JsonObject.class)
                .get(0);
        double perCentury = 3600 * 36525,
                measured = perCentury * orbit.require("precession_deg_per_time", Double.class);

        assertThat(perCentury * orbit.require("precession_numerical_deg_per_time", Double.class))
                .isCloseTo(measured - 431, withinPercentage(2));
        assertThat(terminal.out()).containsPattern("Mercury around Sun .* mostly numerical");
        Matcher advice =
                Pattern.compile("'Mercury' .* Use a step of (\\S+ day)").matcher(terminal.out());
        assertThat(advice.find()).isTrue();
        orbit = run(COARSE_MERCURY, 0, "integrator.step=" + advice.group(1), "duration=100 yr")
                .summary()
                .list("orbits", JsonObject.class)
                .get(0);
        assertThat(perCentury * orbit.require("precession_deg_per_time", Double.class))
                .isCloseTo(431, withinPercentage(3));
    }

    /** By first-order theory the argument moves 0.702 and the node -0.847 degrees a day, at an inclination of 50 degrees. */
    @ParameterizedTest
    @ValueSource(ints = {100, 300, 1000})
    void theAngleFollowsThePlaneOfTheOrbit(int days) throws IOException {
        JsonObject orbit = run(TILTED_SATELLITE, 0, "duration=" + days)
                .summary()
                .list("orbits", JsonObject.class)
                .get(0);

        assertThat(orbit.require("precession_deg_per_time", Double.class))
                .isCloseTo(0.702 - 0.847 * StrictMath.cos(Math.toRadians(50)), within(0.002));
    }

    @ParameterizedTest
    @ValueSource(strings = {"output.every=2000", "output.every=0.7", "integrator=adaptive", "integrator.step=0.07"})
    void noTurnIsLostWhereAnEccentricityNearlyVanishes(String setting) throws IOException {
        assertThat(run(NEARLY_ROUND, 0, setting).last("b", "lrl_angle_deg")).isCloseTo(-8620.13, within(0.02));
    }

    @Test
    void aChangeFallsOnTheSameStepHoweverTheRunIsMade() throws IOException {
        String giants = THREE_GIANTS.replace("60000", "5000").replace("a: 1}", "a: 1, e: 0.001}");
        RunOutput whole = run(giants, 0),
                sparse = run(giants, 0, "output.every=777.7"),
                parts = run(giants, 0, "duration=1500", "output.every=5");
        apsis("resume", parts.folder(), "--duration", 5000).exitedWith(0);

        assertThat(whole.summary().list("integrator_changes", JsonObject.class)).isNotEmpty();
        for (RunOutput other : List.of(sparse, parts)) {
            assertThat(other.summary("integrator_changes").toString())
                    .isEqualTo(whole.summary("integrator_changes").toString());
            assertThat(other.summary("state_sha256")).isEqualTo(whole.summary("state_sha256"));
        }
        Path file = Files.writeString(
                scratch.resolve("sweep.yaml"),
                giants + "sweep: {vary: {bodies.d.orbit.mean_anomaly: [250, 10, 60, 120, 200]}}");
        RunOutput sweep = new RunOutput(scratch.resolve("sweep"));
        apsis("sweep", file, "--threads", 1, "--out", sweep.folder()).exitedWith(0);
        assertThat(sweep.column("members.csv", "state_sha256").get(0)).isEqualTo(whole.summary("state_sha256"));
        assertThat(sweep.column("members.csv", "resolved")).containsOnly("true");
    }

    @Test
    void aSweepSaysWhichMembersAreResolvedAndHowTheyPrecess() throws IOException {
        String stated = NEARLY_ROUND + "integrator: {type: wisdom-holman, step: 0.2}\n";
        Path file = Files.writeString(
                scratch.resolve("sweep.yaml"), stated + "sweep: {vary: {bodies.c.orbit.a: [2.3, 2.4, 2.5, 2.6, 1.1]}}");
        RunOutput sweep = new RunOutput(scratch.resolve("sweep"));

        assertThat(apsis("sweep", file, "--out", sweep.folder()).exitedWith(0).err())
                .contains("too long for 1 of the members");
        assertThat(sweep.column("members.csv", "resolved")).containsExactly("true", "true", "true", "true", "false");
        assertThat(sweep.numbers("members.csv", "precession_deg_per_time").get(0))
                .isEqualTo(run(stated, 0)
                        .summary()
                        .list("orbits", JsonObject.class)
                        .get(0)
                        .require("precession_deg_per_time", Double.class));
    }

    @Test
    void aResolvedScenarioStaysAutomaticUntilItIsEdited() throws IOException {
        RunOutput first = run(TILTED_MOON, 0);
        String saved = Files.readString(first.folder().resolve("scenario.yaml"));

        assertThat(run(saved, 0).summary("state_sha256")).isEqualTo(first.summary("state_sha256"));
        assertThat(run(saved, 0, "integrator.type=leapfrog", "integrator.step=5", "limits={}")
                        .summary("resolved"))
                .isEqualTo(false);
    }

    private RunOutput run(String scenario, int exitCode, String... settings) throws IOException {
        RunOutput output = new RunOutput(scratch.resolve("run" + runs++));
        List<Object> arguments = new ArrayList<>(
                List.of("run", Files.writeString(scratch.resolve("s.yaml"), scenario), "--out", output.folder()));
        Stream.of(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        terminal = apsis(arguments.toArray()).exitedWith(exitCode);
        return output;
    }

    private static Vector3 position(CSVRecord row) {
        return vector(row, "");
    }

    private static Vector3 velocity(CSVRecord row) {
        return vector(row, "v");
    }

    private static Vector3 vector(CSVRecord row, String prefix) {
        return new Vector3(
                Double.parseDouble(row.get(prefix + "x")),
                Double.parseDouble(row.get(prefix + "y")),
                Double.parseDouble(row.get(prefix + "z")));
    }
}
