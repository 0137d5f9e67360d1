package dev.apsis.engine.drift;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.State;
import dev.apsis.engine.internal.snapshot.Archive;
import dev.apsis.engine.method.IntegrationException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Steps a simulation, and stops on the way for the readings of its apses. */
final class TurnCounter {
    /** Sparing readings are so many, and one in so many steps. */
    private static final int FIRST_READINGS = 512, STEPS_PER_READING = 128;

    /** What release 1.0.0 kept of its own schedule. */
    private static final int OLD_SCHEDULE_INTS = 5;

    private final Simulation simulation;
    private final List<TrackedPair> pairs;
    private final ApseReader[] readers;
    private boolean sparing;

    TurnCounter(Simulation simulation, List<TrackedPair> pairs, int bodies) {
        this.simulation = simulation;
        this.pairs = pairs;
        readers = pairs.stream()
                .filter(pair -> pair.apse().isPresent())
                .map(pair -> new ApseReader(pair, simulation, bodies))
                .toArray(ApseReader[]::new);
    }

    int apses() {
        return readers.length;
    }

    /** See {@link DriftMonitor#countTurnsOfFirstPair}. */
    void keepFirst(boolean sparingly) {
        sparing = sparingly;
        Stream.of(readers)
                .skip(!pairs.isEmpty() && pairs.get(0).apse().isPresent() ? 1 : 0)
                .forEach(ApseReader::abandon);
    }

    boolean stepToward(double time, long maxSteps) {
        for (long left = maxSteps; ; ) {
            double stop = nextStop(time);
            long before = simulation.steps();
            boolean arrived = simulation.stepToward(stop, Math.min(left, stepsToReading()));
            left -= Math.min(left, simulation.steps() - before);
            read(arrived, stop);
            if (simulation.isStopped() || (arrived && stop == time)) {
                return true;
            }
            if (left == 0 && !arrived) {
                return false;
            }
        }
    }

    /** Does {@link #stepToward} for several, in lanes where they can. One that fails stays behind, and counts as arrived. */
    static boolean stepTogether(List<TurnCounter> counters, double time, long maxSteps) {
        List<TurnCounter> active = new ArrayList<>(counters);
        for (long left = maxSteps; !active.isEmpty(); ) {
            double stop = active.stream()
                    .map(counter -> counter.nextStop(time))
                    .min(Comparator.comparingDouble(Math::abs))
                    .orElseThrow();
            long count = active.stream().mapToLong(TurnCounter::stepsToReading).reduce(left, Math::min);
            long[] before = active.stream()
                    .mapToLong(counter -> counter.simulation.steps())
                    .toArray();
            Simulation.stepTogether(
                    active.stream()
                            .filter(counter -> counter.hasNotPassed(stop))
                            .map(counter -> counter.simulation)
                            .toList(),
                    stop,
                    count);
            long most = 0;
            for (int i = before.length - 1; i >= 0; i--) {
                most = Math.max(most, active.get(i).simulation.steps() - before[i]);
                if (active.get(i)
                        .arrivesOrFails(stop, time, active.get(i).simulation.steps() == before[i])) {
                    active.remove(i);
                }
            }
            left -= Math.max(1, most);
            if (left <= 0) {
                break;
            }
        }
        return active.isEmpty();
    }

    /** Takes the readings that are due after steps toward a stop. One that has not moved is tried alone, which shows a failure. */
    private boolean arrivesOrFails(double stop, double time, boolean unmoved) {
        try {
            boolean arrived = hasNotPassed(stop) && simulation.stepToward(stop, unmoved ? 1 : 0);
            read(arrived, stop);
            return simulation.isStopped() || (arrived && stop == time);
        } catch (IntegrationException leftForTheCaller) {
            return true;
        }
    }

    /** Returns the time, or that of a reading on the way there. A simulation that was stepped on directly has none behind it. */
    private double nextStop(double time) {
        double nearest = Math.abs(time);
        for (ApseReader reader : readers) {
            double due = reader.dueTime();
            nearest = due < nearest && hasNotPassed(due) ? due : nearest;
        }
        return Math.copySign(nearest, time);
    }

    /** A whole step may end a rounding beyond the time that it was taken toward. */
    private boolean hasNotPassed(double time) {
        return Math.abs(simulation.time()) <= Math.abs(time) + 4 * Math.ulp(time);
    }

    private long stepsToReading() {
        long due = Long.MAX_VALUE;
        for (ApseReader reader : readers) {
            due = Math.min(due, reader.dueSteps());
        }
        return Math.max(1, due - simulation.steps());
    }

    private void read(boolean arrived, double stop) {
        State state = null;
        for (ApseReader reader : readers) {
            if (simulation.steps() >= reader.dueSteps()) {
                reader.readStepFor(simulation.time());
            }
            if (arrived && !simulation.isStopped() && reader.dueTime() == Math.abs(stop)) {
                if (reader.isStepNear()) {
                    reader.readStepFor(stop);
                } else {
                    state = state == null ? simulation.advanceTo(stop) : state;
                    reader.read(state);
                }
            }
            if (sparing && reader.readings() > FIRST_READINGS + simulation.steps() / STEPS_PER_READING) {
                reader.abandon();
            }
        }
    }

    void transfer(Archive archive) throws IOException {
        for (ApseReader reader : readers) {
            reader.transfer(archive);
        }
    }

    /** Reads the section of a snapshot whose angles were measured in the first plane. */
    void readFirstRelease(Archive archive) throws IOException {
        for (int i = 0; i < OLD_SCHEDULE_INTS; i++) {
            archive.value(0);
        }
        Stream.of(readers).forEach(ApseReader::adopt);
    }
}
