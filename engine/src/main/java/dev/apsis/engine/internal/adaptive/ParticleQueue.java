package dev.apsis.engine.internal.adaptive;

import static dev.apsis.engine.internal.adaptive.ParticleMethod.ELAPSED;
import static dev.apsis.engine.internal.adaptive.ParticleMethod.LAST;
import static dev.apsis.engine.internal.adaptive.ParticleMethod.NEXT;
import static dev.apsis.engine.internal.adaptive.ParticleMethod.ROUGHNESS;

import dev.apsis.engine.internal.adaptive.ParticleMethod.ParticleLanes;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Test particles on their way through one step of the bodies with mass. It is for one thread. */
final class ParticleQueue implements AdaptiveDriver.Queue {

    /**
     * The substeps that lead from some records to the offset {@code end}, but none that passes {@code limit}.
     *
     * @param watched whether their arcs and evaluations are wanted
     */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are the mutable state, shared on purpose.
    record Leg(double[] from, double[] to, double end, double limit, boolean watched) {}

    final ParticleWatch watch;

    /** The most work that one particle took on the watched legs. */
    double mostEvaluations;

    private final Layout layout;
    private final ParticleMethod method;
    private final ParticleRecords records;
    private final AdaptiveDriver driver = new AdaptiveDriver();

    /** By kind, with a bit for each that follows the present step. */
    private final Map<Integer, ParticleLanes> byKind = new HashMap<>();

    private final BitSet following = new BitSet();

    // By lane: the particle's slot, its clock, its record, and the offset that its substep leads to
    private final int[] slots = new int[Lanes.COUNT];
    private final AdaptiveClock[] clocks = new AdaptiveClock[Lanes.COUNT];
    private final double[][] own;
    private final double[] reached = new double[Lanes.COUNT];

    private final @Nullable AdaptiveClock[] firstClock = new AdaptiveClock[Lanes.COUNT];
    private double time;
    private double step;

    // The run under way: its leg, the kind of its particles with their lanes, and the slots that are left
    private Leg leg = new Leg(new double[0], new double[0], 0, 0, false);
    private int kind;
    private @Nullable ParticleLanes lanes;
    private int next;
    private int last;
    private DoubleStream.@Nullable Builder history;

    ParticleQueue(SystemMethod.Parts parts, ParticleMethod method, ParticleRecords records, ParticleWatch watch) {
        this.method = method;
        this.records = records;
        this.watch = watch;
        layout = parts.layout();
        own = new double[Lanes.COUNT][records.size];
        Arrays.setAll(clocks, lane -> new AdaptiveClock(0));
        firstClock[0] = clocks[0];
    }

    void begin(SourceMotion path, double start, double length) {
        time = start;
        step = length;
        following.clear();
        watch.begin(path);
    }

    void forgetWatched() {
        watch.arcs.clear();
        mostEvaluations = 0;
    }

    /** Takes the particles in some slots along a leg, one kind after the other. */
    void advance(Leg along, int from, int to) {
        leg = along;
        last = to;
        BitSet done = new BitSet();
        for (int slot = from; slot < to; slot++) {
            if (!done.get(method.kindOf(slot))) {
                next = slot;
                driver.run(select(slot), this);
                done.set(kind);
            }
        }
    }

    /** Returns the records of one particle at the start of the step and after each substep. */
    double[] history(double[] started, int slot) {
        DoubleStream.Builder found = DoubleStream.builder();
        Arrays.stream(started, records.indexOf(slot), records.indexOf(slot + 1)).forEach(found);
        history = found;
        try {
            advance(new Leg(started, new double[0], step, step, false), slot, slot + 1);
        } finally {
            history = null;
        }
        return found.build().toArray();
    }

    /** Moves a record to an offset within its next substep. */
    void stepPartially(int slot, double[] record, double offset) {
        ParticleLanes chosen = select(slot);
        System.arraycopy(record, 0, own[0], 0, record.length);
        load(0, slot);
        chosen.stepPartially(firstClock, offset - record[ELAPSED]);
        chosen.unload(0, record);
    }

    private ParticleLanes select(int slot) {
        kind = method.kindOf(slot);
        ParticleLanes chosen = byKind.computeIfAbsent(kind, method::newLanes);
        if (!following.get(kind)) {
            chosen.follow();
            following.set(kind);
        }
        lanes = chosen;
        return chosen;
    }

    private void load(int lane, int slot) {
        double[] record = own[lane];
        slots[lane] = slot;
        System.arraycopy(record, ROUGHNESS, clocks[lane].roughness, 0, AdaptiveClock.ROUGHNESS);
        clocks[lane].startWithin(time, step, record[ELAPSED], record[NEXT]);
        lanes().load(lane, slot, record);
    }

    @Override
    public @Nullable AdaptiveClock enter(int lane) {
        while (next < last) {
            int slot = next++;
            if (method.kindOf(slot) == kind) {
                System.arraycopy(leg.from, records.indexOf(slot), own[lane], 0, records.size);
                load(lane, slot);
                if (watch.looks(leg.watched)) {
                    watch.start(lane, own[lane]);
                }
                if (goesOn(lane)) {
                    return clocks[lane];
                }
                leave(lane);
            }
        }
        return null;
    }

    @Override
    public double allow(int lane, double length) {
        double start = own[lane][ELAPSED], left = Math.abs(leg.end - start);
        // Two even substeps are better than a long one and a sliver.
        reached[lane] = left <= length ? leg.end : start + Math.copySign(Math.min(length, left / 2), leg.end);
        if (reached[lane] == start) {
            throw StepFailure.singularity(layout.bodyIn(slots[lane]).name());
        }
        return Math.abs(reached[lane]) > Math.abs(leg.limit) ? 0 : reached[lane] - start;
    }

    @Override
    public boolean took(int lane, double substep) {
        double[] record = own[lane];
        double start = record[ELAPSED];
        record[LAST] = substep;
        record[ELAPSED] = reached[lane];
        clocks[lane].startWithin(time, step, reached[lane], clocks[lane].next());
        if (watch.looks(leg.watched) || history != null) {
            unload(lane);
            if (watch.looks(leg.watched)) {
                watch.endSubstep(lane, slots[lane], record, start, reached[lane] == leg.end, leg.watched);
            }
            if (history != null) {
                Arrays.stream(record).forEach(history);
            }
        }
        return goesOn(lane);
    }

    @Override
    public void leave(int lane) {
        unload(lane);
        if (history == null) {
            System.arraycopy(own[lane], 0, leg.to, records.indexOf(slots[lane]), records.size);
        }
        mostEvaluations = leg.watched ? Math.max(mostEvaluations, lanes().evaluations(lane)) : mostEvaluations;
    }

    /** A particle that sinks into a body is left there, but only after a first substep, whose arc tells of the collision. */
    private boolean goesOn(int lane) {
        double elapsed = own[lane][ELAPSED];
        return elapsed != leg.end && !(elapsed != 0 && watch.hasHit(lane, slots[lane], leg.end));
    }

    private void unload(int lane) {
        lanes().unload(lane, own[lane]);
        own[lane][NEXT] = clocks[lane].next();
        System.arraycopy(clocks[lane].roughness, 0, own[lane], ROUGHNESS, AdaptiveClock.ROUGHNESS);
    }

    private ParticleLanes lanes() {
        return Objects.requireNonNull(lanes);
    }
}
