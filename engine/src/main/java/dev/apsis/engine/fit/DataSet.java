package dev.apsis.engine.fit;

import dev.apsis.engine.event.Measure;
import dev.apsis.engine.force.BodySystem;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * Observations of one kind from one source. The observer is far along +z.
 *
 * @param kind what was observed
 * @param subject the star that is transited, the body whose velocity is measured, or the formula of a measure
 * @param measure for a measure, what it is under the laws of a system
 * @param zero the time of the data at t = 0
 * @param unit the size of the values' unit in the system's units. It is 1 for transits.
 * @param points at least one
 */
public record DataSet(
        Kind kind,
        String subject,
        Optional<Function<BodySystem, Measure>> measure,
        double zero,
        double unit,
        List<Point> points) {
    /** Refuses parts that do not suit the kind. */
    public DataSet {
        points = List.copyOf(points);
        if (points.isEmpty()
                || measure.isPresent() != (kind == Kind.MEASURE)
                || !Double.isFinite(zero)
                || !(unit > 0)
                || (kind == Kind.TRANSITS && unit != 1)) {
            throw new IllegalArgumentException("The data of '" + subject
                    + "' need points, a finite zero, a unit above 0, and a measure if and only if they are of one");
        }
    }

    /** What can be observed. */
    public enum Kind {
        /** The times at which bodies in front of a star are nearest to it on the sky. */
        TRANSITS,
        /** A body's -vz about the barycentre, plus an offset that is solved for. */
        RADIAL_VELOCITY,
        /** Any function of the state. */
        MEASURE;

        /** Returns the name that scenarios and tables use. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One observation.
     *
     * @param body the one that transits, or else empty
     * @param time in the data's terms. A transit is matched to the nearest one of the model.
     * @param value what was observed, which for a transit is its time. It is NaN where only a prediction is wanted.
     * @param sigma its standard deviation, which is then ignored
     */
    public record Point(String body, double time, double value, double sigma) {
        /** Refuses numbers that no observation has. */
        public Point {
            if (!Double.isFinite(time)
                    || !(Double.isNaN(value) || (Double.isFinite(value) && sigma > 0 && Double.isFinite(sigma)))) {
                throw new IllegalArgumentException("An observation needs a finite time and value, and a sigma above 0");
            }
        }
    }
}
