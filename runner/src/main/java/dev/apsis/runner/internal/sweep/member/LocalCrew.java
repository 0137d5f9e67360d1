package dev.apsis.runner.internal.sweep.member;

import dev.apsis.scenarios.Sweep;
import java.time.Duration;

/** The threads of this process. */
public final class LocalCrew implements Crew {
    private final Sweep sweep;
    private final int size;
    private final int threadsPerMember;

    /** With fewer members than threads, each member gets several, which large systems can use. */
    public LocalCrew(Sweep sweep, int threads) {
        this.sweep = sweep;
        size = Math.min(threads, sweep.size());
        threadsPerMember = threads / size;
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
        return shift.work(sweep, threadsPerMember, overseer);
    }
}
