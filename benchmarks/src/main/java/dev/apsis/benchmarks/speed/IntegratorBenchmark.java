package dev.apsis.benchmarks.speed;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A step of each method on the Sun and eight planets, and the cost of looking at the result. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class IntegratorBenchmark extends Timed {
    private static final int STEPS = 1000;
    private static final double DAYS = 4;

    @Param
    Method method;

    private Simulation simulation;

    /** For JMH. */
    public IntegratorBenchmark() {}

    /** Starts the planets. */
    @Setup
    public void prepare() {
        simulation = Simulation.of(system(PLANETS), Integrator.of(method, DAYS));
        steps();
    }

    /** Takes steps. */
    @Benchmark
    @OperationsPerInvocation(STEPS)
    public boolean steps() {
        return simulation.stepToward(1e18, STEPS);
    }

    /** Observes the state between two steps, and adds up its invariants. */
    @Benchmark
    public Invariants sample() {
        return simulation.invariants(simulation.advanceTo(simulation.time() + DAYS / 3));
    }
}
