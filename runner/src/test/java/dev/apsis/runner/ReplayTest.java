package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.runner.internal.storage.FolderLock;
import dev.apsis.runner.internal.storage.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    /** Chaotic, with mergers. A checkpoint after each batch of steps leaves many past ones. */
    private static final String EMBRYOS = """
            bodies:
              - {name: Sun, mass: 1, radius: 0.005}
              - {generate: belt, group: p, count: 16, around: Sun, a: [1, 1.3], e: [0, 0.1], inclination: [0, 0.5], mass: 1e-3, radius: 0.003}
            integrator: {type: hybrid, step: 0.1}
            events: {collisions: merge}
            checkpoint: {every: 1e-6 s, keep: 8}
            output: {every: 10}
            duration: 1000
            """;

    @TempDir
    static Path shared;

    private static Path original;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTheOriginal() throws IOException {
        original = shared.resolve("original");
        apsis("run", Files.writeString(shared.resolve("embryos.yaml"), EMBRYOS), "--out", original)
                .exitedWith(0);
    }

    private static List<Path> past(Path run) throws IOException {
        try (Stream<Path> files = Files.list(run.resolve("past"))) {
            return files.sorted(Comparator.comparingDouble(ReplayTest::timeOf)).toList();
        }
    }

    private static double timeOf(Path checkpoint) {
        return Double.parseDouble(checkpoint.getFileName().toString().replaceAll("t=|\\.bin", ""));
    }

    private static List<String> rows(Path run, String table, DoublePredicate when) throws IOException {
        return Files.readAllLines(run.resolve(table)).stream()
                .skip(1)
                .filter(row -> when.test(Double.parseDouble(row.split(",", 2)[0])))
                .toList();
    }

    private static Map<Path, String> contentsOf(Path run) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(run)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(run.relativize(file), Sha256.of(file));
            }
        }
        return contents;
    }

    private Path copyOfOriginal() throws IOException {
        Path copy = folder.resolve("copy");
        for (Path file : contentsOf(original).keySet()) {
            Files.createDirectories(copy.resolve(file).getParent());
            Files.copy(original.resolve(file), copy.resolve(file));
        }
        return copy;
    }

    private Terminal replay(Path run, Object... options) {
        return apsis(Stream.concat(Stream.of("replay", run, "--out", folder.resolve("replay")), Stream.of(options))
                .toArray());
    }

    private Optional<String> branch() throws IOException {
        return new RunOutput(folder.resolve("replay")).summary().get("branch", String.class);
    }

    @Test
    void pastCheckpointsAreBoundedAndSpreadAndChangeNoBit() throws IOException {
        List<Double> times = Stream.concat(
                        Stream.of(0.0), past(original).stream().map(ReplayTest::timeOf))
                .toList();
        assertThat(times).hasSize(9);
        assertThat(IntStream.range(1, 9).mapToDouble(i -> times.get(i) - times.get(i - 1)))
                .allMatch(gap -> gap < 2.5 * 1000 / 8);

        apsis("run", shared.resolve("embryos.yaml"), "--set", "checkpoint={keep: 0}", "--out", folder.resolve("none"))
                .exitedWith(0);
        assertThat(folder.resolve("none/past")).doesNotExist();
        assertThat(folder.resolve("none/states.csv")).hasSameBinaryContentAs(original.resolve("states.csv"));

        apsis(
                        "run",
                        shared.resolve("embryos.yaml"),
                        "--set",
                        "checkpoint.keep_size=30 kB",
                        "--out",
                        folder.resolve("small"))
                .exitedWith(0);
        assertThat(past(folder.resolve("small")).stream()
                        .mapToLong(file -> file.toFile().length())
                        .sum())
                .isBetween(10_000L, 30_000L);
    }

    @Test
    void aDenserSpanWithNewLogsHasTheOriginalsRowsAcrossMergers() throws IOException {
        Map<Path, String> before = contentsOf(original);
        Path dense = folder.resolve("replay");
        replay(
                        original,
                        "--from",
                        25.5,
                        "--to",
                        400,
                        "--set",
                        "output.every=0.5",
                        "--set",
                        "events.apsides=true",
                        "--set",
                        "measure.x=x(Sun)")
                .exitedWith(0);

        DoublePredicate span = time -> time > 25.5 && time <= 400;
        for (String table : List.of("states.csv", "diagnostics.csv")) {
            assertThat(rows(dense, table, time -> time % 10 == 0)).isEqualTo(rows(original, table, span));
        }
        assertThat(rows(dense, "events.csv", time -> true).stream()
                        .filter(row -> row.contains("collision"))
                        .map(row -> row.replaceFirst(",[^,]*$", "")))
                .isNotEmpty()
                .containsExactlyElementsOf(rows(original, "events.csv", span));
        assertThat(new RunOutput(dense).numbers("measures.csv", "t"))
                .hasSize(750)
                .startsWith(25.5, 26.0);
        assertThat(new RunOutput(dense).column("events.csv", "event")).contains("periapsis");
        assertThat(branch()).isEmpty();
        assertThat(contentsOf(original)).isEqualTo(before);
    }

    @Test
    void aReplayIsExtendedAndReplayedInTurn() throws IOException {
        Path first = folder.resolve("replay"), second = folder.resolve("second");
        replay(original, "--from", 800, "--to", 900).exitedWith(0);
        apsis("resume", first, "--duration", 1000).exitedWith(0);
        apsis("replay", first, "--from", 800, "--out", second).exitedWith(0);
        assertThat(rows(second, "states.csv", time -> true))
                .isEqualTo(rows(first, "states.csv", time -> true))
                .isEqualTo(rows(original, "states.csv", time -> time >= 800));
        assertThat(apsis("replay", first, "--from", 700, "--out", folder.resolve("third"))
                        .exitedWith(2)
                        .err())
                .contains("from t = 800");
    }

    @Test
    void aDamagedCheckpointIsPassedOverWithAWord() throws IOException {
        Path copy = copyOfOriginal(), damaged = past(copy).get(5);
        Files.write(damaged, Arrays.copyOf(Files.readAllBytes(damaged), 1000));
        assertThat(replay(copy, "--from", timeOf(damaged)).exitedWith(0).err()).contains(damaged + " is damaged");
        assertThat(folder.resolve("replay/final.csv")).hasSameBinaryContentAs(original.resolve("final.csv"));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void aRowThatDiffersBeforeOrWithinTheSpanMakesABranch(int time) throws IOException {
        Path copy = copyOfOriginal(), states = copy.resolve("states.csv");
        for (Path checkpoint : past(copy)) {
            Files.delete(checkpoint);
        }
        Files.writeString(states, Files.readString(states).replaceFirst("(?m)^(" + time + "\\.0,Sun,)[^,]*", "$10.5"));
        assertThat(replay(copy, "--from", 40, "--to", 100).exitedWith(0).err()).contains("first at t = " + time);
        assertThat(branch().orElseThrow()).contains("first at t = " + time);
    }

    @Test
    void aRunWithoutStatesIsHeldAgainstItsEnergies() throws IOException {
        Path run = folder.resolve("run"), table = run.resolve("diagnostics.csv");
        apsis("run", "kepler", "--set", "output={every: 1, states: false}", "--set", "checkpoint.keep=0", "--out", run)
                .exitedWith(0);
        Files.writeString(table, Files.readString(table).replaceFirst("(?m)^7\\.0,[^,]*", "7.0,1"));
        assertThat(replay(run, "--from", 2).exitedWith(0).err()).contains("first at t = 7");
    }

    @Test
    void aHalfWrittenSampleOfARunUnderWayIsNoDifference() throws IOException {
        Path copy = copyOfOriginal(), states = copy.resolve("states.csv");
        Files.delete(copy.resolve("summary.json"));
        String text = Files.readString(states);
        Files.writeString(states, text.substring(0, text.indexOf("\n950.0,") + 200));
        FolderLock lock = FolderLock.acquire(copy);
        try (lock) {
            replay(copy, "--from", 900).exitedWith(0);
        }
        assertThat(branch()).isEmpty();
    }

    @Test
    void anAutomaticChangeOfTheIntegratorIsMadeAgain() throws IOException {
        Path run = folder.resolve("run");
        apsis("run", Files.writeString(folder.resolve("drag.yaml"), """
                bodies: [{name: star, mass: 1}, {name: b, mass: 1e-3, orbit: {around: star, a: 1}}]
                potentials: [kepler, {type: drag, rate: {b: 0.01}}]
                checkpoint: {every: 1e-6 s}
                duration: 120
                """), "--out", run)
                .exitedWith(0);
        List<JsonObject> changes = new RunOutput(run).summary().list("integrator_changes", JsonObject.class);
        replay(
                        run,
                        "--from",
                        0.9
                                * changes.get(changes.size() - 1)
                                        .require("time", Number.class)
                                        .doubleValue(),
                        "--set",
                        "events.apsides=true")
                .exitedWith(0);
        assertThat(folder.resolve("replay/final.csv")).hasSameBinaryContentAs(run.resolve("final.csv"));
    }

    /** Drag of rate c takes the angular momentum down as exp(-c t), from the moment of the branch alone. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aBranchHasItsNewLawAndBodyFromItsStartOn(int sign) throws IOException {
        Path run = folder.resolve("run");
        apsis("run", Files.writeString(folder.resolve("circle.yaml"), """
                bodies: [{name: star, mass: 1, fixed: true}, {name: b, mass: 1e-3, position: [1, 0], velocity: [0, 1]}]
                integrator: adaptive
                duration: %d
                """.formatted(20 * sign)), "--out", run)
                .exitedWith(0);
        replay(
                        run,
                        "--from",
                        10 * sign,
                        "--set",
                        "potentials.1={type: drag, rate: 0.01}",
                        "--set",
                        "bodies.b.mass=2e-3")
                .exitedWith(0);
        RunOutput end = new RunOutput(folder.resolve("replay"));
        Function<String, Double> last = column -> Double.parseDouble(
                assertDoesNotThrow(() -> end.column("final.csv", column)).get(1));
        assertThat(last.apply("x") * last.apply("vy") - last.apply("y") * last.apply("vx"))
                .isCloseTo(Math.exp(-0.1 * sign), within(1e-12));
        assertThat(last.apply("mass")).isEqualTo(2e-3);
        assertThat(end.numbers("diagnostics.csv", "energy_error")).allMatch(error -> Math.abs(error) < 1e-12);
        assertThat(branch().orElseThrow()).contains("potentials.1", "bodies.b.mass");
    }

    @Test
    void anEventThatChangesTheBodiesMakesABranch() throws IOException {
        replay(original, "--from", 20, "--to", 30, "--set", "events.collisions=bounce")
                .exitedWith(0);
        assertThat(branch()).isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--from=1001 | outside that",
                "--from=5 --to=4 | comes after",
                "--from=5 --set=duration=9 | cannot change 'duration'",
                "--from=5 --set=bodies.nobody.mass=1 | names no body",
                "--from=5 --set=output.evry=1 | Did you mean 'every'"
            })
    void badInputLeavesNoFolder(String options, String reason) {
        assertThat(replay(original, (Object[]) options.split(" ", -1))
                        .exitedWith(2)
                        .err())
                .contains(reason);
        assertThat(folder.resolve("replay")).doesNotExist();
    }

    @Test
    void aReplayNeverWritesIntoItsRun() {
        for (Path place : List.of(original, original.resolve("inner"))) {
            assertThat(apsis("replay", original, "--from", 5, "--out", place, "--force")
                            .exitedWith(2)
                            .err())
                    .contains("never writes");
        }
    }

    @Test
    void forceRemovesThePastOfAnEarlierRun() throws IOException {
        Path copy = copyOfOriginal();
        apsis("run", "kepler", "--set", "checkpoint.keep=0", "--out", copy, "--force")
                .exitedWith(0);
        assertThat(past(copy)).isEmpty();
    }
}
