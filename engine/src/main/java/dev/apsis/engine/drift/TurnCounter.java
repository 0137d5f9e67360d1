package dev.apsis.engine.drift;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.internal.snapshot.Archive;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Steps a simulation, and reads the directions of its apses often enough to lose no whole turn. The interval is a count of steps that
 * halves after a large turn and doubles after several small ones, so neither batching nor sampling affects it.
 */
final class TurnCounter {
    /** A reading costs as much as a few of the cheapest steps, which at this interval is negligible. */
    private static final int LONGEST_INTERVAL = 1024;

    /** The tangents of 45 and 14 degrees. */
    private static final double LARGE_TURN = 1;

    private static final double SMALL_TURN = 0.25;

    /** The interval doubles only after this many small turns, because an apse may turn only at periapsis. */
    private static final int SMALL_TURNS_TO_DOUBLE = 8;

    private static final int VALUES_PER_BODY = 6;

    private final Apse[] apses;
    private final List<TrackedBodies> sides;
    private final int[] bodies;
    private final double[] motion;
    private int interval = 1;
    private int stepsToReading = 1;
    private int smallTurns;
    private double lastReadingTime;

    TurnCounter(List<TrackedPair> pairs) {
        List<TrackedPair> turning =
                pairs.stream().filter(pair -> pair.apse().isPresent()).toList();
        apses = new Apse[turning.size()];
        sides = turning.stream()
                .flatMap(pair -> Stream.of(pair.body(), pair.primary()))
                .toList();
        bodies = sides.stream().flatMapToInt(side -> IntStream.of(side.ids)).toArray();
        motion = new double[VALUES_PER_BODY * bodies.length];
        for (int i = 0; i < apses.length; i++) {
            apses[i] = turning.get(i).apse().orElseThrow();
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
            long batch = Math.min(left, stepsToReading);
            long before = simulation.steps();
            arrived = simulation.stepToward(time, batch);
            left -= batch;
            stepsToReading -= (int) Math.min(batch, Math.abs(simulation.steps() - before));
            if (stepsToReading == 0) {
                read(simulation);
            }
        } while (!arrived && left > 0);
        return arrived;
    }

    private void read(Simulation simulation) {
        simulation.glance(bodies, motion);
        double span = Math.abs(simulation.time() - lastReadingTime);
        boolean tooSeldom = false;
        boolean small = true;
        for (int i = 0, at = 0; i < apses.length; i++) {
            int body = at, primary = body + VALUES_PER_BODY * sides.get(2 * i).ids.length;
            at = primary + VALUES_PER_BODY * sides.get(2 * i + 1).ids.length;
            sides.get(2 * i).average(motion, body);
            sides.get(2 * i + 1).average(motion, primary);
            double turn = apses[i].follow(motion, body, primary);
            tooSeldom |= turn > LARGE_TURN && span > apses[i].shortestSpan();
            small &= turn < SMALL_TURN || 2 * span <= apses[i].shortestSpan();
        }
        smallTurns = small ? smallTurns + 1 : 0;
        if (tooSeldom) {
            interval = Math.max(1, interval / 2);
        } else if (smallTurns == SMALL_TURNS_TO_DOUBLE) {
            interval = Math.min(LONGEST_INTERVAL, 2 * interval);
            smallTurns = 0;
        }
        stepsToReading = interval;
        lastReadingTime = simulation.time();
    }

    void transfer(Archive archive) throws IOException {
        interval = archive.value(interval);
        stepsToReading = archive.value(stepsToReading);
        smallTurns = archive.value(smallTurns);
        lastReadingTime = archive.value(lastReadingTime);

        if (stepsToReading < 1 || stepsToReading > interval || interval > LONGEST_INTERVAL) {
            throw new IOException("The snapshot's interval between readings is out of range");
        }
    }
}
