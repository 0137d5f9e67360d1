package dev.apsis.engine.drift;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.internal.snapshot.Archive;
import java.io.IOException;
import java.util.List;

/**
 * Steps a simulation and glances at its apses often enough to lose no turn. The interval is a count of steps that
 * halves after a large turn and doubles after several small ones, so neither batching nor sampling affects it.
 */
final class TurnCounter {
    /** A glance costs a few of the cheapest steps, so at this interval it is lost in the noise. */
    private static final int LONGEST_INTERVAL = 1024;

    /** The tangents of 45 and 14 degrees. */
    private static final double LARGE_TURN = 1;

    private static final double SMALL_TURN = 0.25;

    /** Doubling at once would outrun an apse that stands still except at periapsis. */
    private static final int CALM_GLANCES = 8;

    private static final int VALUES_PER_BODY = 6;

    private final Apse[] apses;
    private final int[] bodies;
    private final double[] motion;
    private int interval = 1;
    private int stepsToGlance = 1;
    private int calmGlances;
    private double lastGlanceTime;

    TurnCounter(List<TrackedPair> pairs) {
        List<TrackedPair> turning =
                pairs.stream().filter(pair -> pair.apse().isPresent()).toList();
        apses = new Apse[turning.size()];
        bodies = new int[2 * apses.length];
        motion = new double[VALUES_PER_BODY * bodies.length];
        for (int i = 0; i < apses.length; i++) {
            apses[i] = turning.get(i).apse().orElseThrow();
            bodies[2 * i] = turning.get(i).bodyIndex();
            bodies[2 * i + 1] = turning.get(i).primaryIndex();
        }
    }

    int apses() {
        return apses.length;
    }

    boolean stepToward(Simulation simulation, double time, long maxSteps) {
        if (apses.length == 0) {
            return simulation.stepToward(time, maxSteps);
        }
        long left = maxSteps;
        boolean arrived;
        do {
            long batch = Math.min(left, stepsToGlance);
            long before = simulation.steps();
            arrived = simulation.stepToward(time, batch);
            left -= batch;
            stepsToGlance -= (int) Math.min(batch, Math.abs(simulation.steps() - before));
            if (stepsToGlance == 0) {
                glance(simulation);
            }
        } while (!arrived && left > 0);
        return arrived;
    }

    private void glance(Simulation simulation) {
        simulation.glance(bodies, motion);
        double span = Math.abs(simulation.time() - lastGlanceTime);
        boolean tooSeldom = false;
        boolean calm = true;
        for (int i = 0; i < apses.length; i++) {
            double turn = apses[i].glance(motion, 2 * i * VALUES_PER_BODY, (2 * i + 1) * VALUES_PER_BODY);
            tooSeldom |= turn > LARGE_TURN && span > apses[i].shortestSpan();
            calm &= turn < SMALL_TURN || 2 * span <= apses[i].shortestSpan();
        }
        calmGlances = calm ? calmGlances + 1 : 0;
        if (tooSeldom) {
            interval = Math.max(1, interval / 2);
        } else if (calmGlances == CALM_GLANCES) {
            interval = Math.min(LONGEST_INTERVAL, 2 * interval);
            calmGlances = 0;
        }
        stepsToGlance = interval;
        lastGlanceTime = simulation.time();
    }

    void transfer(Archive archive) throws IOException {
        interval = archive.value(interval);
        stepsToGlance = archive.value(stepsToGlance);
        calmGlances = archive.value(calmGlances);
        lastGlanceTime = archive.value(lastGlanceTime);

        if (stepsToGlance < 1 || stepsToGlance > interval || interval > LONGEST_INTERVAL) {
            throw new IOException("The snapshot's interval between glances is out of range");
        }
    }
}
