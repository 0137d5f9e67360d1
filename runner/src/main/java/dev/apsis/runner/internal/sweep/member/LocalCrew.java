package dev.apsis.runner.internal.sweep.member;

import dev.apsis.scenarios.Sweep;
import java.time.Duration;

/** The threads of this process. */
public final class LocalCrew implements Crew {
    private final Sweep sweep;
    private final int threads;
    private final int size;

    public LocalCrew(Sweep sweep, int threads) {
        this(sweep, threads, threads);
    }

    private LocalCrew(Sweep sweep, int threads, int size) {
        this.sweep = sweep;
        this.threads = threads;
        this.size = size;
    }

    /** With fewer members than threads, each member gets several, which large systems can use. */
    @Override
    public Crew sizedFor(int members) {
        return new LocalCrew(sweep, threads, Math.max(1, Math.min(threads, members)));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Duration shortestShift() {
        return Duration.ofMillis(100);
    }

    @Override
    public Shift.Handover work(Shift shift, Shift.Overseer overseer) {
        return shift.work(sweep, threads / size, overseer);
    }
}
