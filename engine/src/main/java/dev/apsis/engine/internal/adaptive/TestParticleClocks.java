package dev.apsis.engine.internal.adaptive;

import static dev.apsis.engine.internal.adaptive.ParticleMethod.ELAPSED;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.FieldBodies;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.PairPull;
import dev.apsis.engine.internal.stepper.Arc;
import dev.apsis.engine.internal.store.BodyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes each test particle through a step of the bodies with mass in substeps of its own. A step can hold very many of them, and
 * be observed or undone many times, so what the particles have covered of it is kept.
 */
final class TestParticleClocks {

    /** With more bodies that have mass, a law that cannot tell them from the particle would sum all their pairs for each one. */
    private static final int MAX_SOURCES = 64;

    /** Where the particles set the step, it is at most this many times the next substep of any, so that a run can be interrupted. */
    private static final double MAX_SUBSTEPS = 256;

    private static final int PARTICLES_PER_TASK = 256;

    /** Whether nothing accelerates the bodies with mass, so that they ask for no step. */
    final boolean setTheStep;

    final List<Arc> arcs = new ArrayList<>();

    private final SystemMethod.Parts parts;
    private final SystemMethod system;
    private final Layout layout;
    private final Layout.Range range;
    private final ParticleRecords records;

    /** By worker. */
    private final ParticleQueue[] queues;

    /** The particles at the start of the step and at its end. */
    private final double[] started, finished;

    /** The particles after the last substep before an observation, and at the observation. */
    private double[] nearlyObserved = {}, observed = {};

    /** By slot: the records at the ends of a particle's substeps, found again when first asked for. */
    private final Map<Integer, double[]> histories = new HashMap<>();

    private final double[] record;
    private double step;
    private double observedOffset = Double.NaN;
    private boolean isFinished;
    private double evaluations;

    TestParticleClocks(SystemMethod.Parts parts, SystemMethod system) {
        this.parts = parts;
        this.system = system;
        layout = parts.layout();
        range = layout.moving()[1];
        setTheStep = areSourcesInert(layout, parts.forces().laws());
        ParticleMethod method = system.particles();
        records = new ParticleRecords(parts, method.memory());
        started = records.newArray();
        finished = records.newArray();
        record = new double[records.size];
        queues = new ParticleQueue[tasks() == 1 ? 1 : parts.workers().count()];
        Arrays.setAll(
                queues, worker -> new ParticleQueue(parts, method, records, new ParticleWatch(parts, this::recordAt)));
    }

    static boolean suit(Layout layout, List<Force> laws) {
        int tests = layout.ids().length - layout.sources();
        Set<String> carriers = FieldBodies.sources(laws);
        return tests > (areSourcesInert(layout, laws) ? 1 : 0)
                && layout.sources() <= MAX_SOURCES
                && layout.bodies().variables().stream().allMatch(Body.WORK::equals)
                && IntStream.of(layout.ids())
                        .noneMatch(id -> layout.bodies().isTestParticle(id)
                                && carriers.contains(layout.bodies().name(id)));
    }

    boolean follows(int body, int other) {
        BodyStore bodies = layout.bodies();
        return layout.slotOf(body) >= range.from()
                ? other < 0 || bodies.isFull(other)
                : other >= 0 && layout.slotOf(other) >= range.from() && bodies.isFull(body);
    }

    /** Gives the particles their first substeps, unless they have taken some. */
    void chooseFirstSteps() {
        if (records.steps[range.from()] == 0) {
            ForceModel all = new ForceModel(layout, parts.forces().laws(), parts.workers());
            all.checkEachLaw(parts.forces().checksEachLaw());
            MotionScales scales = new MotionScales(all, parts.phase());
            int[] sources = IntStream.range(0, layout.sources()).toArray();
            IntStream.range(range.from(), range.to())
                    .forEach(slot -> records.steps[slot] = scales.firstStep(slot, sources));
        }
    }

    /** Returns the step that suits the particles, where they set it. */
    double commonStep() {
        double shortest = Double.POSITIVE_INFINITY, longest = 0;
        for (int slot = range.from(); slot < range.to(); slot++) {
            shortest = Math.min(shortest, records.steps[slot]);
            longest = Math.max(longest, records.steps[slot]);
        }
        return Math.min(longest, MAX_SUBSTEPS * shortest);
    }

    /** Prepares for the signed step whose path the system has kept, from a time. */
    void begin(double time, double length) {
        step = length;
        observedOffset = Double.NaN;
        isFinished = false;
        histories.clear();
        records.gather(started);
        SourceMotion path = system.path();
        path.prepare();
        for (ParticleQueue queue : queues) {
            queue.begin(path, time, length);
        }
    }

    /** Brings the particles to the end of that step. */
    void finish() {
        if (!isFinished) {
            Stream.of(queues).forEach(ParticleQueue::forgetWatched);
            advance(new ParticleQueue.Leg(started, finished, step, step, true));
            evaluations = 0;
            arcs.clear();
            for (ParticleQueue queue : queues) {
                evaluations = Math.max(evaluations, queue.mostEvaluations);
                arcs.addAll(queue.watch.arcs);
            }
            // Their order must not depend on the threads or the lanes.
            arcs.sort(Comparator.comparingInt(Arc::body));
            isFinished = true;
        }
        records.scatter(finished);
        parts.forces().count((long) evaluations);
    }

    /** Finds the particles at an offset within that step, for {@link #placeObserved}. */
    void observe(double offset) {
        if (observed.length == 0) {
            nearlyObserved = records.newArray();
            observed = records.newArray();
        }
        double[] from = Math.abs(observedOffset) <= Math.abs(offset) ? nearlyObserved : started;
        observedOffset = Double.NaN;
        advance(new ParticleQueue.Leg(from, nearlyObserved, step, offset, false));
        advance(new ParticleQueue.Leg(nearlyObserved, observed, offset, offset, false));
        observedOffset = offset;
    }

    void placeObserved() {
        records.scatterMotion(observed);
    }

    /** Returns the record of one particle at an offset within that step. It is valid until the next call. */
    double[] recordAt(int slot, double offset) {
        double[] history = histories.computeIfAbsent(slot, unused -> queues[0].history(started, slot));
        int size = records.size, first = 0;
        for (int last = history.length / size - 1; first < last; ) {
            int middle = (first + last + 1) / 2;
            if ((offset - history[middle * size + ELAPSED]) * step >= 0) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        System.arraycopy(history, first * size, record, 0, size);
        // A particle that has sunk into a body stays where its last substep ended.
        if (offset != record[ELAPSED] && (first + 1) * size < history.length) {
            queues[0].stepPartially(slot, record, offset);
        }
        return record;
    }

    private int tasks() {
        return (range.to() - range.from() - 1) / PARTICLES_PER_TASK + 1;
    }

    private void advance(ParticleQueue.Leg leg) {
        parts.workers().run(tasks(), (task, worker) -> {
            int from = range.from() + task * PARTICLES_PER_TASK;
            queues[worker].advance(leg, from, Math.min(range.to(), from + PARTICLES_PER_TASK));
        });
    }

    private static boolean areSourcesInert(Layout layout, List<Force> laws) {
        return layout.moving()[0].to() == 0
                || (layout.sources() == 1
                        && laws.stream()
                                .allMatch(force -> PairPull.isPairLaw(force)
                                        || !FieldBodies.sources(force).isEmpty()
                                        || force.law().conserves().contains(Conserved.MOMENTUM)
                                        || !force.covers(layout.bodyIn(0))));
    }
}
