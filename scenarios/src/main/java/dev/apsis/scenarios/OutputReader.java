package dev.apsis.scenarios;

import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.keys.ScenarioKeys;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Remarks;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** Reads the keys that say when a run writes: {@code output} and {@code checkpoint}. */
final class OutputReader {
    private static final int DEFAULT_SAMPLES = 1000;
    private static final double MAX_SAMPLES = 1e10;
    private static final int MOST_BODIES_WITH_STATES = 1000;

    private OutputReader() {}

    static OutputSchedule read(Fields output, double duration, int bodies, Remarks remarks) {
        boolean states = output.find(ScenarioKeys.STATES).orElse(bodies <= MOST_BODIES_WITH_STATES);
        if (!states && !output.has(ScenarioKeys.STATES)) {
            remarks.note("states.csv is left out for more than " + MOST_BODIES_WITH_STATES
                    + " bodies. 'output: {states: true}' writes it.");
        }
        if (output.has(ScenarioKeys.TIMES)) {
            return new OutputSchedule(0, times(output, duration, remarks), states);
        }
        double every = output.find(ScenarioKeys.EVERY).orElse(Math.abs(duration) / DEFAULT_SAMPLES);
        if (every > 0 && Math.abs(duration) / every > MAX_SAMPLES) {
            throw output.at(ScenarioKeys.EVERY)
                    .error(
                            "This asks for more than the limit of " + NumberText.brief(MAX_SAMPLES) + " samples.",
                            "Sample less often.");
        }
        return new OutputSchedule(every, List.of(), states);
    }

    static Duration checkpointInterval(Fields checkpoint) {
        return Duration.ofNanos(Math.max(1, Math.round(checkpoint.get(ScenarioKeys.CHECKPOINT_EVERY) * 1e9)));
    }

    private static List<Double> times(Fields output, double duration, Remarks remarks) {
        List<Double> times = output.get(ScenarioKeys.TIMES).stream()
                .filter(time -> time != 0)
                .distinct()
                .sorted(Comparator.comparingDouble(Math::abs))
                .toList();
        for (double time : times) {
            if (Math.signum(time) != Math.signum(duration == 0 ? times.get(0) : duration)) {
                throw output.at(ScenarioKeys.TIMES)
                        .error(
                                "The run never reaches t = " + NumberText.brief(time) + ".",
                                "Give every time the sign of the duration.");
            }
        }
        long late = times.stream()
                .filter(time -> Math.abs(time) > Math.abs(duration))
                .count();
        if (late > 0) {
            remarks.warn(late + " of the output times lie past the end, and count only if the run is extended.");
        }
        return times;
    }
}
