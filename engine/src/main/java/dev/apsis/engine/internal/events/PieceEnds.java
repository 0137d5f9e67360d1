package dev.apsis.engine.internal.events;

import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.stepper.StepPath;
import dev.apsis.engine.internal.trajectory.Trajectory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The motions within the step just taken, for all {@link ZeroScan}s. They come from the step's own polynomials where it has those.
 * Otherwise the step is undone, observed, and in the end taken again.
 */
final class PieceEnds {

    private final int size;
    private double[] spare = {};

    private final Trajectory trajectory;

    private final List<double[]> rooms = new ArrayList<>();

    /** By id: how far from the start of the step each of a body's own substeps but the last ends. */
    private final Map<Integer, List<Double>> marks = new HashMap<>();

    private boolean undone;

    /** Takes the length of the motions of all bodies. */
    PieceEnds(Trajectory trajectory, int size) {
        this.trajectory = trajectory;
        this.size = size;
    }

    /** Starts with a step, whose marks are the substeps of bodies that the step itself does not resolve. */
    void begin(List<Arc> arcs) {
        undone = false;
        marks.clear();
        for (int i = 0; i < arcs.size(); i++) {
            Arc arc = arcs.get(i);
            if (arc.isMark() && !arc.last()) {
                marks.computeIfAbsent(arc.body(), id -> new ArrayList<>()).add(Math.abs(arc.to()));
            }
        }
    }

    /** Leaves the step taken, in the direction of a sign. */
    void end(double sign) {
        if (undone) {
            trajectory.stepToward(Math.copySign(Double.MAX_VALUE, sign), 1);
        }
    }

    boolean hasMarks() {
        return !marks.isEmpty();
    }

    DoubleStream marksOf(int[] ids) {
        return IntStream.of(ids)
                .boxed()
                .flatMap(id -> marks.getOrDefault(id, List.of()).stream())
                .mapToDouble(offset -> offset);
    }

    /** Returns motions in which those of some bodies are at an offset. They last until the room with this number is used again. */
    double[] at(double offset, int[] ids, int room) {
        Optional<StepPath> path = trajectory.path();
        if (path.isPresent()) {
            return path.get().read(offset, ids, room(room));
        }
        if (!undone) {
            trajectory.undo();
            undone = true;
        }
        return trajectory.observe(offset);
    }

    /** Returns room for the motions of all bodies, which holds nothing for long. Most searches never need it. */
    double[] spare() {
        spare = spare.length == size ? spare : new double[size];
        return spare;
    }

    private double[] room(int number) {
        while (rooms.size() <= number) {
            rooms.add(new double[size]);
        }
        return rooms.get(number);
    }
}
