package dev.apsis.benchmarks.speed;

import dev.apsis.engine.force.BodySystem;
import dev.apsis.potentials.Catalogue;
import dev.apsis.scenarios.Scenario;
import dev.apsis.scenarios.ScenarioSource;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all benchmarks share, with the JVM options of the launcher. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsPrepend = {
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            "-XX:MaxInlineLevel=30",
            "-XX:+UseSerialGC"
        })
public abstract class Timed {
    static final String PLANETS = "units: astronomical\nbodies: [{preset: solar-system}]";

    Timed() {}

    /** Returns the system that the given scenario keys describe. */
    static BodySystem system(String keys) {
        return scenario(keys).system();
    }

    static Scenario scenario(String keys) {
        return ScenarioSource.ofText("benchmark", keys + "\nintegrator: {type: leapfrog, step: 1}\nduration: 0")
                .load(Catalogue.bundled());
    }
}
