package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.load;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.apsis.engine.Simulation;
import dev.apsis.engine.method.Method;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A step allocates nothing. This runs the scalar kernels, because a vector is an object until the compiler has removed it. */
class AllocationTest {
    private static final String PLANETS = """
            bodies:
              - {name: star, mass: 1}
              - {name: b, mass: 1e-3, orbit: {around: star, a: 1, e: 0.1}}
              - {name: c, mass: 3e-4, orbit: {around: star, a: 2, e: 0.05, inclination: 3}}
            duration: 1
            """;
    private static final int STEPS = 4000;

    /** The bytes of three tables that {@link StrictMath#pow} makes on JDK 17, which adaptive collocation calls once to choose a step. */
    private static final int POWER_TABLES = 96;

    /** Prints each method that allocates. The smallest object in every step would be 16 bytes a step. */
    public static void main(String[] arguments) {
        // A step of a whole cluster is so long that its lists of nodes cost nothing beside it.
        for (Method method : EnumSet.complementOf(EnumSet.of(Method.BLOCK_STEPS))) {
            printIfAllocating("{type: " + method.id() + ", step: 0.01}", 0);
        }
        // Above the default tolerance the adaptive method is collocation.
        printIfAllocating("{type: adaptive, tolerance: 1e-7}", POWER_TABLES);
        System.out.print("done");
    }

    private static void printIfAllocating(String integrator, int allowed) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Scenario scenario = load(PLANETS, "integrator=" + integrator);
        Simulation simulation = Simulation.builder(scenario.system(), scenario.integrator())
                .threads(1)
                .build();
        simulation.stepToward(1e9, STEPS);
        long before = threads.getCurrentThreadAllocatedBytes();
        simulation.stepToward(1e9, STEPS);
        long bytes = (threads.getCurrentThreadAllocatedBytes() - before) / STEPS;
        System.out.print(bytes < 8 + allowed ? "" : integrator + " allocates " + bytes + " bytes a step. ");
    }

    @Test
    void noMethodAllocatesInAStep() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dapsis.vector.bits=0",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AllocationTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("done");
    }
}
