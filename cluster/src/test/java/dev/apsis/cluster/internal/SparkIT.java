package dev.apsis.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.apsis.potentials.PotentialPlugin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.example.spring.SpringPlugin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged job as a user does, with Spark bound to loopback and its web interface off. */
@Tag("system")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SparkIT {
    private static final Path PACKAGED = Path.of("target/spark").toAbsolutePath();
    private static final String JOB = "apsis-spark.jar";
    private static final String SCENARIO = """
            bodies:
              - {name: star, mass: 1}
              - {name: inner, mass: 1e-3, orbit: {around: star, a: 1, e: 0.1}}
              - {file: outer.csv}
            potentials: [{type: kepler}, {type: outside-spring}]
            integrator: {type: wisdom-holman, step: 0.05}
            duration: 200
            output: {every: 20}
            sweep:
              vary: {bodies.inner.orbit.e: [0.1, 0.2, 1.5]}
              clones: {count: 8, seed: 2, scatter: {bodies.inner.orbit.a: 0.01}}
              draw: {count: 1, values: {bodies.inner.orbit.node: {uniform: [0, 360]}}}
              keep: final
            """;

    @TempDir
    Path scratch;

    private Path scenario;
    private Path bodies;
    private Path plugin;
    private Process driver;

    @BeforeEach
    void install() throws IOException {
        scenario = Files.writeString(scratch.resolve("pair.yaml"), SCENARIO);
        bodies = Files.writeString(
                scratch.resolve("outer.csv"), "name,mass,x,y,z,vx,vy,vz\nouter,3e-4,0,2,0,-0.7,0,0\n");
        plugin = packPlugin(scratch.resolve("spring.jar"));
        Files.copy(
                Path.of("../runner/src/dist/bin/apsis"),
                Files.createDirectory(scratch.resolve("bin")).resolve("apsis"));
        Files.createSymbolicLink(
                scratch.resolve("conf"), Path.of("../runner/src/dist/conf").toAbsolutePath());
        Path spark = Files.createDirectory(scratch.resolve("spark"));
        Files.createSymbolicLink(spark.resolve("jars"), PACKAGED.resolve("jars"));
        Files.copy(PACKAGED.resolve("RELEASE"), spark.resolve("RELEASE"));
        Files.createSymbolicLink(
                spark.resolve(JOB),
                Files.copy(
                        PACKAGED.resolve(JOB),
                        Files.createDirectory(scratch.resolve("with space")).resolve(JOB)));
    }

    @AfterEach
    void endWhatIsLeft() throws IOException {
        Files.delete(scratch.resolve("spark/jars"));
        Files.delete(scratch.resolve("conf"));
        if (driver != null) {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
    }

    @Test
    void theTableSurvivesTheLossOfAnExecutor() throws Exception {
        Path expected = sweepLocally();
        Path register = Files.createDirectory(scratch.resolve("register"));
        ProcessBuilder launcher = command(List.of("sh", "bin/apsis"), "--spark", "local-cluster[2,1,1024]");
        // The executors are given a collector of their own, which Spark puts before the options that Apsis adds.
        launcher.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
        launcher.environment()
                .put(
                        "APSIS_JAVA_OPTS",
                        "-XX:+UseSerialGC -Dspark.executor.defaultJavaOptions=-XX:+UseParallelGC -Dspark.executor.extraJavaOptions=-Dregister="
                                + register);
        driver = launcher.start();
        while (!Files.exists(register.resolve("victim"))) {
            assertThat(driver.isAlive()).as(this::log).isTrue();
            Thread.sleep(50);
        }
        // The executor that takes its place can only have these from the job.
        for (Path input : List.of(scenario, bodies, plugin)) {
            Files.delete(input);
        }
        long victim = Long.parseLong(
                Files.readSymbolicLink(register.resolve("victim")).toString());

        driver.descendants()
                .filter(child -> child.pid() == victim)
                .findAny()
                .orElseThrow()
                .destroyForcibly();

        assertEndsWith(expected);
        assertThat(log()).contains("Lost executor").doesNotContain("Failed to add");
        try (Stream<Path> signatures = Files.list(register)) {
            assertThat(signatures.filter(file -> !Files.isSymbolicLink(file)))
                    .hasSizeGreaterThan(1)
                    .allSatisfy(signature -> assertThat(signature).hasContent("vectors"));
        }
    }

    @Test
    void executorsThatCannotStartEndTheSweepWithTheirError() throws Exception {
        ProcessBuilder launcher = command(List.of("sh", "bin/apsis"), "--spark", "local-cluster[2,1,1024]");
        launcher.environment().put("APSIS_JAVA_OPTS", "-Dspark.executor.defaultJavaOptions=-XX:+UseParallelGC");

        // With the serial one of JAVA_TOOL_OPTIONS, that makes two collectors.
        driver = launcher.start();

        assertThat(driver.waitFor()).as(this::log).isEqualTo(1);
        assertThat(log()).contains("No executor can start", "Multiple garbage collectors selected");
    }

    @Test
    void sparkSubmitRunsTheJobsJar() throws Exception {
        Files.writeString(scenario, SCENARIO.replace(", {type: outside-spring}", ""));
        Path expected = sweepLocally();

        // This is the class that the script spark-submit starts.
        driver = command(
                        java(
                                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                                "-cp",
                                "spark/jars/*",
                                "org.apache.spark.deploy.SparkSubmit",
                                "spark/" + JOB),
                        "--spark",
                        "local[2]")
                .start();

        assertEndsWith(expected);
    }

    private Path sweepLocally() throws Exception {
        driver = command(java("-jar", "spark/" + JOB)).start();
        assertThat(driver.waitFor()).as(this::log).isEqualTo(1);
        assertThat(log()).contains("24 members: 16 completed, 8 failed.");
        return Files.move(scratch.resolve("out"), scratch.resolve("local")).resolve("members.csv");
    }

    private void assertEndsWith(Path table) throws InterruptedException {
        assertThat(driver.waitFor()).as(this::log).isEqualTo(1);
        assertThat(scratch.resolve("out/members.csv")).as(this::log).hasSameBinaryContentAs(table);
        assertThat(scratch.resolve("out/finals.csv")).hasSameBinaryContentAs(table.resolveSibling("finals.csv"));
    }

    private ProcessBuilder command(List<String> program, String... options) {
        List<String> words = new ArrayList<>(program);
        words.addAll(List.of("sweep", scenario.toString(), "--plugins", plugin.toString(), "--out", "out"));
        words.addAll(List.of(options));
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("log").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_DIRS", scratch.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // These processes are too short to gain from the optimising compiler.
        builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return builder;
    }

    private String log() {
        return contentOf(scratch.resolve("log").toFile());
    }

    private static List<String> java(String... options) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        return Stream.concat(Stream.of(java.toString(), "--add-modules=jdk.incubator.vector"), Stream.of(options))
                .toList();
    }

    private static Path packPlugin(Path jar) throws IOException {
        String name = SpringPlugin.class.getName();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            String entry = name.replace('.', '/') + ".class";
            out.putNextEntry(new JarEntry(entry));
            Files.copy(Path.of("target/test-classes", entry), out);
            out.putNextEntry(new JarEntry("META-INF/services/" + PotentialPlugin.class.getName()));
            out.write(name.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
