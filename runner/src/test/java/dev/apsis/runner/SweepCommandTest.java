package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static dev.apsis.runner.Terminal.commandLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCommandTest {
    private static final String TABLE = "members.csv";
    private static final String PLANETS = """
            name: planets
            bodies:
              - {name: star, mass: 1}
              - {name: inner, mass: 1e-3, orbit: {around: star, a: 1, e: 0.1}}
              - {file: outer.csv}
            integrator: {type: wisdom-holman, step: 0.05}
            duration: 100.02
            output: {every: 10.01}
            sweep:
              vary:
                bodies.inner.orbit.mean_anomaly: [-30.5, -1, 20]
              clones: {count: 7, seed: 4, scatter: {bodies.inner.orbit.e: 0.01}}
            """;

    @TempDir
    static Path shared;

    private static Path planets;
    private static RunOutput whole;

    @TempDir
    Path scratch;

    @BeforeAll
    static void sweepOnOneThread() throws IOException {
        planets = writePlanets(shared);
        whole = new RunOutput(shared.resolve("whole"));
        assertThat(apsis("sweep", planets, "--threads", 1, "--out", whole.folder())
                        .exitedWith(0)
                        .out())
                .contains("21 members: 21 completed.");
    }

    @Test
    void theTableHasARowForEachMemberInOrder() throws IOException {
        assertThat(whole.header(TABLE))
                .startsWith("member,bodies.inner.orbit.mean_anomaly,bodies.inner.orbit.e,status,time,energy_drift,"
                        + "angular_momentum_drift,lrl_drift,megno,state_sha256,");
        assertThat(whole.column(TABLE, "member"))
                .isEqualTo(IntStream.range(0, 21).mapToObj(String::valueOf).toList());
        assertThat(whole.numbers(TABLE, "bodies.inner.orbit.mean_anomaly").stream()
                        .distinct())
                .containsExactly(-30.5, -1.0, 20.0);
        assertThat(whole.numbers(TABLE, "time")).containsOnly(100.02);
        assertThat(whole.column(TABLE, "state_sha256")).doesNotHaveDuplicates();
        assertThat(whole.summary("outcomes.completed")).isEqualTo(21);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 11, 20})
    void aMemberAloneHasTheBitsAndDriftsOfItsLane(int member) throws IOException {
        assertAloneAsIn(whole, member);
    }

    @Test
    void membersOfDifferentDurationsAndDirectionsKeepTheirBits() throws IOException {
        RunOutput mixed = sweep(
                0,
                planets,
                "--set",
                "output=null",
                "--threads",
                1,
                "--set",
                "sweep={vary: {duration: [3, 0, -2, 5.01, 4, 7, -1, 2.5]}}");

        assertThat(mixed.numbers(TABLE, "time")).containsExactly(3.0, 0.0, -2.0, 5.01, 4.0, 7.0, -1.0, 2.5);
        for (int member : List.of(1, 2, 3, 5)) {
            assertAloneAsIn(mixed, member);
        }
    }

    @Test
    void theThreadsChangeNoByte() throws IOException {
        assertSameTable(sweep(0, planets, "--threads", 5).folder());
    }

    @Test
    void shardsFromAnyPlaceMergeToTheSameTable() throws IOException {
        Path elsewhere = writePlanets(scratch);
        Path merged = scratch.resolve("merged");

        apsis("merge", shard(planets, "3/3"), shard(elsewhere, "1/3"), shard(planets, "2/3"), "--out", merged)
                .exitedWith(0);

        assertSameTable(merged);
        assertThat(merged.resolve("report.html"))
                .hasSameBinaryContentAs(whole.folder().resolve("report.html"));
    }

    @Test
    void aMergeNamesWhatIsMissingAndAPartialOneCanBeFinished() throws IOException {
        Path first = shard(planets, "1/4");
        Path third = shard(planets, "3/4");
        Files.write(
                third.resolve(TABLE), Files.readAllLines(third.resolve(TABLE)).subList(0, 4));
        Path merged = scratch.resolve("merged");

        assertThat(apsis("merge", first, third, "--out", merged).exitedWith(2).err())
                .contains("Missing shards: 2/4, 4/4.", "Shard 3/4 lacks 2 of its 5 members");
        assertThat(merged).doesNotExist();

        apsis("merge", first, third, "--out", merged, "--partial").exitedWith(0);
        assertThat(apsis("resume", merged).exitedWith(0).err()).contains("9 of 21 members");
        assertSameTable(merged);
    }

    @Test
    void aMergeRefusesStrangersAndLeavesItsShardsAlone() throws IOException {
        Path first = shard(planets, "1/2");
        Path second = shard(planets, "2/2");
        Path stranger =
                sweep(0, planets, "--shard", "2/2", "--set", "duration=1").folder();
        Path merged = scratch.resolve("merged");

        assertThat(refusal("merge", first, stranger, "--out", merged)).contains("--set differ");
        assertThat(refusal("merge", first, whole.folder(), "--out", merged)).contains("shards 1/2 and 1/1");
        assertThat(refusal("merge", first, scratch, "--out", merged)).contains("not a sweep folder");
        assertThat(refusal("merge", first, second, "--out", first, "--force")).contains("one of the shards");
    }

    @Test
    void aShardMayBeEmpty() throws IOException {
        assertThat(sweep(0, planets, "--shard", "30/30").rows(TABLE)).isEmpty();
    }

    @Test
    void aMemberThatFailsOrStopsHasItsReasonAndTheOthersGoOn() throws IOException {
        Path file = Files.writeString(scratch.resolve("fates.yaml"), """
                bodies:
                  - {name: '=star', mass: 1, fixed: true}
                  - {name: 'a, "b"', position: [1, 0]}
                integrator: {type: adaptive}
                duration: 2
                events: {escape: {distance: 3, action: stop}}
                sweep:
                  vary:
                    bodies.1.name: ['a, "b"', '=star']
                    bodies.1.velocity: [[0, 1], [0, 0], [1.4142135623730951, 0]]
                """);

        RunOutput output = sweep(1, file);

        assertThat(output.column(TABLE, "status"))
                .containsExactly("completed", "failed", "stopped", "failed", "failed", "failed");
        List<CSVRecord> rows = output.rows(TABLE);
        assertThat(rows.get(0).get("reason")).isEmpty();
        // A fall from rest takes pi / sqrt(8), and a parabolic climb (3^1.5 - 1) sqrt(2) / 3.
        assertThat(Double.valueOf(rows.get(1).get("time"))).isCloseTo(Math.PI / Math.sqrt(8), within(1e-6));
        assertThat(rows.get(1).get("reason")).isNotEmpty();
        assertThat(Double.valueOf(rows.get(2).get("survival_time")))
                .isCloseTo((Math.sqrt(27) - 1) * Math.sqrt(2) / 3, within(1e-9));
        assertThat(rows.get(2).get("reason")).isEqualTo("a, \"b\" escaped.");
        assertThat(rows.get(3).get("reason")).contains("fates.yaml", "=star");
        assertAloneAsIn(output, 2);
    }

    @Test
    void aFailureInOneLaneLeavesTheOthersTheirBits() throws IOException {
        Path file = Files.writeString(scratch.resolve("lanes.yaml"), """
                bodies: [{name: star, mass: 1}, {name: planet, mass: 1e-3, position: [1, 0], velocity: [0, 1]}]
                integrator: {type: leapfrog, step: 0.01}
                duration: 5
                output: {every: 1}
                sweep: {vary: {bodies.planet.velocity.1: [0.8, 0.9, 1, 1e308, 1.1, 1.2]}}
                """);

        RunOutput output = sweep(1, file, "--threads", 1);

        assertThat(output.column(TABLE, "status"))
                .containsExactly("completed", "completed", "completed", "failed", "completed", "completed");
        assertAloneAsIn(output, 4);
    }

    @Test
    void anExceededLimitIsNamedAndSetsTheExitCode() throws IOException {
        RunOutput output = sweep(3, planets, "--set", "sweep={vary: {limits.energy: [1, 1e-30]}}");

        assertThat(output.column(TABLE, "status")).containsExactly("completed", "limit-exceeded");
        assertThat(output.column(TABLE, "reason").get(1)).contains("energy", "1e-30");
    }

    @Test
    void aTableThatWasCutDamagedOrSavedOnWindowsResumes() throws IOException {
        Path folder = sweep(0, planets).folder();
        List<String> lines = Files.readAllLines(folder.resolve(TABLE));
        Files.writeString(
                folder.resolve(TABLE),
                "\uFEFF"
                        + String.join(
                                "\r\n",
                                lines.get(0),
                                lines.get(9),
                                "3,\"cut",
                                "",
                                lines.get(2),
                                lines.get(9),
                                lines.get(5).substring(0, 99)));

        assertThat(apsis("resume", folder).exitedWith(0).err()).contains("Dropped", "2 of 21 members");
        assertSameTable(folder);
    }

    @Test
    void anEarlierSweepIsReplacedOnlyWithForceAndContinuedOnlyIfItIsTheSame() throws IOException {
        Path folder = sweep(0, planets, "--resume").folder();
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");

        assertThat(refusal("sweep", planets, "--out", folder)).contains("--force");
        assertThat(refusal("run", planets, "--out", folder, "--force")).contains("holds a sweep");
        assertThat(refusal("sweep", planets, "--out", folder, "--resume", "--set", "duration=1"))
                .contains("another sweep");
        assertThat(refusal("resume", folder, "--duration", 200)).contains("single runs");
        assertThat(apsis("sweep", planets, "--out", folder, "--resume")
                        .exitedWith(0)
                        .err())
                .contains("21 of 21 members");
        assertSameTable(folder);

        apsis("sweep", planets, "--out", folder, "--force", "--set", "duration=1")
                .exitedWith(0);
        assertThat(new RunOutput(folder).numbers(TABLE, "time")).containsOnly(1.0);
        assertThat(notes).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --shard   | 0/2                        | I from 1 to N
            --shard   | 3/2                        | I from 1 to N
            --shard   | half                       | I from 1 to N
            --member  | 21                         | from 0 to 20
            --set     | sweep=null                 | no 'sweep' key
            --set     | sweep.clones.count=4000000 | the limit is 10000000
            --spark   | local[1]                   | apsis-spark.jar
            """)
    void badInputLeavesNoFolder(String option, String value, String message) {
        assertThat(refusal("sweep", planets, option, value, "--out", scratch.resolve("out")))
                .contains(message);
        assertThat(scratch).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void scatteringFollowsRutherford(int sign) throws IOException {
        RunOutput output = sweep(0, "scattering", "--shard", "1/20", "--set", "bodies.alpha.charge=" + 2 * sign + " e");

        assertThat(output.rows(TABLE)).hasSize(5).allSatisfy(row -> {
            // ke e^2 is 1.44 MeV fm, and gold's recoil leaves 4.9 MeV to the relative motion.
            double impact = Double.parseDouble(row.get("bodies.alpha.position.1"));
            double expected = sign * Math.toDegrees(2 * Math.atan(79 * 2 * 1.44 / (2 * 4.9 * impact)));
            double measured = Double.parseDouble(row.get("deflection_deg"));
            assertThat(measured).isCloseTo(expected, withinPercentage(0.1));
            assertThat(Double.valueOf(row.get("rutherford_deg"))).isCloseTo(measured, within(1e-5));
        });
    }

    @Test
    void theStabilityMapTellsTheMainBeltFromOrbitsThatCrossJupiters() throws IOException {
        RunOutput output = sweep(
                0,
                "stability-map",
                "--set",
                "sweep={vary: {bodies.asteroid.orbit.a: [3, 3.84], bodies.asteroid.orbit.e: [0.04, 0.4]}}");

        assertThat(output.numbers(TABLE, "megno").get(0)).isCloseTo(2, within(0.15));
        assertThat(output.numbers(TABLE, "megno").get(3)).isGreaterThan(4);
    }

    @Test
    @Tag("system")
    void aHundredThousandMembersFitASmallHeapAndSurviveAKill() throws Exception {
        RunOutput output = new RunOutput(scratch.resolve("many"));
        List<String> command = commandLine(
                "sweep",
                "kepler",
                "--out",
                output.folder(),
                "--resume",
                "--set",
                "duration=0.01",
                "--set",
                "output={every: 1}",
                "--set",
                "sweep={vary: {bodies.0.mass: {from: 1, to: 2, count: 100000}}}");
        command.add(1, "-Xmx256m");
        Process killed = new ProcessBuilder(command).start();
        try {
            while (output.folder().resolve(TABLE).toFile().length() < 100_000) {
                assertThat(killed.isAlive()).isTrue();
                Thread.sleep(10);
            }
        } finally {
            killed.destroyForcibly().waitFor();
        }

        Terminal second = Terminal.of(new ProcessBuilder(command).start()).exitedWith(0);

        assertThat(second.err()).contains("have already finished");
        assertThat(output.column(TABLE, "member"))
                .isEqualTo(IntStream.range(0, 100_000).mapToObj(String::valueOf).toList());
    }

    private static Path writePlanets(Path folder) throws IOException {
        Files.writeString(folder.resolve("outer.csv"), "name,mass,x,y,z,vx,vy,vz\nouter,3e-4,0,2,0,-0.7,0,0.01\n");
        return Files.writeString(folder.resolve("planets.yaml"), PLANETS);
    }

    private static String refusal(Object... arguments) {
        return apsis(arguments).exitedWith(2).err();
    }

    private static void assertSameTable(Path folder) {
        assertThat(folder.resolve(TABLE)).hasSameBinaryContentAs(whole.folder().resolve(TABLE));
    }

    private RunOutput sweep(int exitCode, Object... arguments) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "sweep");
        apsis(Stream.concat(Stream.of("sweep", "--out", folder), Stream.of(arguments))
                        .toArray())
                .exitedWith(exitCode);
        return new RunOutput(folder);
    }

    private Path shard(Path scenario, String shard) throws IOException {
        return sweep(0, scenario, "--shard", shard).folder();
    }

    private void assertAloneAsIn(RunOutput sweep, int member) throws IOException {
        RunOutput alone = sweep(0, sweep.folder(), "--member", member);
        CSVRecord row = sweep.rows(TABLE).get(member);
        assertThat(alone.rows("states.csv")).isNotEmpty();
        assertThat(row.get("state_sha256")).isEqualTo(alone.summary("state_sha256"));
        assertThat(row.get("status")).isEqualTo(alone.summary("status"));
        for (String quantity : List.of("energy", "angular_momentum", "lrl")) {
            assertThat(Double.valueOf(row.get(quantity + "_drift")))
                    .isEqualTo(alone.summary("drift." + quantity + ".max"));
        }
    }
}
