package dev.apsis.benchmarks.speed;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** A Wisdom-Holman step of one solar system, when eight of them share the vector lanes. */
public class EnsembleBenchmark extends Timed {
    private static final int MEMBERS = 8;
    private static final int STEPS = 10_000;

    private final List<Simulation> members = Stream.generate(
                    () -> Simulation.of(system(PLANETS), Integrator.of(Method.WISDOM_HOLMAN, 4)))
            .limit(MEMBERS)
            .toList();

    /** For JMH. */
    public EnsembleBenchmark() {}

    /** Takes steps of all members. */
    @Benchmark
    @OperationsPerInvocation(MEMBERS * STEPS)
    public boolean steps() {
        return Simulation.stepTogether(members, 1e18, STEPS);
    }
}
