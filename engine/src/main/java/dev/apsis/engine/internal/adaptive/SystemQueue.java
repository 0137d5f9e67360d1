package dev.apsis.engine.internal.adaptive;

import dev.apsis.engine.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** Systems on their way to times of their own. No step is cut short to meet a time, so the steps do not depend on it. */
final class SystemQueue implements AdaptiveDriver.Queue {

    private final AdaptiveDriver driver = new AdaptiveDriver();
    private final AdaptiveStepper[] members;
    private final double[] times;

    // By lane: which member it holds, and how many more steps that may take
    private final int[] held = new int[Lanes.COUNT];
    private final long[] left = new long[Lanes.COUNT];

    private final SystemMethod.SystemLanes lanes;
    private long maxSteps;
    private int next;
    private boolean allArrived;

    /** Takes an array of times that the caller may change between runs. */
    SystemQueue(SystemMethod.SystemLanes lanes, AdaptiveStepper[] members, double[] times) {
        this.lanes = lanes;
        this.members = members;
        this.times = times;
    }

    /** Lets each take at most so many steps, and returns whether no whole step remains for any. */
    boolean run(long steps) {
        maxSteps = steps;
        next = 0;
        allArrived = true;
        driver.run(lanes, this);
        return allArrived;
    }

    @Override
    public @Nullable AdaptiveClock enter(int lane) {
        while (next < members.length && members[next].offsetTo(times[next]) == 0) {
            next++;
        }
        if (next == members.length) {
            return null;
        }
        AdaptiveStepper member = members[next];
        held[lane] = next++;
        left[lane] = maxSteps;
        return member.enter(lanes, lane, member.offsetTo(times[held[lane]]));
    }

    @Override
    public double allow(int lane, double length) {
        double offset = members[held[lane]].offsetTo(times[held[lane]]);
        boolean arrived = length > Math.abs(offset);
        members[held[lane]].ahead = Math.copySign(length, offset);
        allArrived &= arrived || left[lane] > 0;
        return arrived || left[lane] == 0 ? 0 : Math.copySign(length, offset);
    }

    @Override
    public boolean took(int lane, double step) {
        left[lane]--;
        members[held[lane]].took(step);
        // Steps toward no time in particular never arrive. Without a look at the next one, the method still holds this
        // one if it is undone.
        boolean goesOn = left[lane] > 0 || Math.abs(times[held[lane]]) < Double.MAX_VALUE;
        allArrived &= goesOn;
        return goesOn;
    }

    @Override
    public void leave(int lane) {
        lanes.unload(lane, members[held[lane]].method);
    }
}
