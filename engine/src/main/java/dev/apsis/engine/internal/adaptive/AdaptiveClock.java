package dev.apsis.engine.internal.adaptive;

import dev.apsis.engine.internal.kernel.StageKernel;
import java.util.Arrays;

/**
 * The time of one system or test particle, in two doubles so that it does not round, and what the choice of its steps remembers.
 *
 * <p>Where a force jumps, the steps close in on that moment until they reach a <em>floor</em>, and one step of that length crosses it.
 * The floor rises slowly while such steps follow each other, because a position or the time may need a longer step to change at all.
 */
public final class AdaptiveClock {

    /** A step is at most this many times as long as the last. */
    public static final double MAX_GROWTH = 3;

    /** The number of values in {@link #roughness}. */
    static final int ROUGHNESS = 6;

    /** A step this much shorter than the longest so far means a singularity. */
    private static final double COLLAPSE = 1e-20;

    /** The floor starts at this power of two of the longest step, and doubles in so many crossings in a row, at most so many times. */
    private static final int FLOOR_EXPONENT = -52, CROSSINGS_TO_DOUBLE = 64, MOST_DOUBLINGS = 28;

    /** A step above this share of the longest shows that the jump is behind. */
    private static final double RECOVERED = 0x1p-20;

    /** A jump is suspected for so many steps after one that was far too long. */
    private static final int SUSPECT_STEPS = 16;

    // The two parts of the elapsed time, the next step to try, and the longest so far
    private static final int HIGH = 0, LOW = 1, NEXT = 2, LONGEST = 3;

    // The longest step including the first that was tried; the crossings since the steps last recovered, and those in a
    // row
    private static final int REACH = 0, CROSSINGS = 1, IN_A_ROW = 2;

    // The steps for which a jump is still suspected, and the largest kick of those that were refused and of those taken
    private static final int SUSPECT = 3, REFUSED_KICK = 4, TAKEN_KICK = 5;

    final double[] values = new double[4];
    final double[] roughness = new double[ROUGHNESS];
    private double start;
    private double sign = 1;

    /** Whether the elapsed time is held in one double, so that a step must show in that. */
    private boolean coarse;

    /** Whether the step being taken crosses a jump. */
    private boolean crossing;

    public AdaptiveClock(double start) {
        this.start = start;
    }

    /** Places the clock within a signed step of another, which starts at a time. */
    public void startWithin(double time, double step, double elapsed, double next) {
        start = time;
        sign = Math.signum(step);
        coarse = true;
        crossing = false;
        values[HIGH] = elapsed;
        values[LOW] = 0;
        values[NEXT] = next;
        values[LONGEST] = roughness[REACH] = Math.abs(step);
    }

    /** Forgets the jumps that it has met. */
    public void forgetJumps() {
        Arrays.fill(roughness, CROSSINGS, ROUGHNESS, 0);
    }

    void headFor(double offset) {
        sign = Math.signum(offset);
        crossing = false;
        roughness[REACH] = Math.max(roughness[REACH] > 0 ? roughness[REACH] : values[NEXT], values[LONGEST]);
    }

    public double time() {
        return start + values[HIGH];
    }

    public double elapsed() {
        return values[HIGH];
    }

    double elapsedLow() {
        return values[LOW];
    }

    double offsetTo(double time) {
        return (time - start - values[HIGH]) - values[LOW];
    }

    /** Returns the direction of travel through time. */
    public double sign() {
        return sign;
    }

    /** Returns the length of the next step to try. */
    public double next() {
        return values[NEXT];
    }

    public void setNext(double length) {
        values[NEXT] = length;
    }

    /** Sets the next step after one of some length, which may have been cut short, given the length that its error allows. */
    public void follow(double length, double allowed) {
        values[NEXT] = Math.min(Math.max(MAX_GROWTH * length, values[NEXT]), allowed);
    }

    void advance(double step) {
        double sum = values[HIGH] + step,
                low = values[LOW] + StageKernel.sumError(values[HIGH], step, sum),
                length = Math.abs(step);
        values[HIGH] = sum + low;
        values[LOW] = StageKernel.sumError(sum, low, values[HIGH]);
        if (length > values[LONGEST]) {
            values[LONGEST] = length;
            roughness[REACH] = Math.max(roughness[REACH], length);
        }
        roughness[IN_A_ROW] = crossing ? roughness[IN_A_ROW] + 1 : 0;
        crossing = false;
        if (length > RECOVERED * roughness[REACH]) {
            roughness[CROSSINGS] = 0;
        }
        if (roughness[SUSPECT] > 0 && --roughness[SUSPECT] == 0) {
            roughness[REFUSED_KICK] = 0;
        }
    }

    /** Returns whether a step is so short that the body must have met a singularity. */
    public boolean hasCollapsed(double length) {
        return length <= COLLAPSE * values[LONGEST]
                || length <= Double.MIN_NORMAL
                || (coarse && length <= 4 * Math.ulp(values[HIGH]));
    }

    public double floor() {
        double floor = roughness[REACH]
                * Double.longBitsToDouble(
                        (1023L + FLOOR_EXPONENT + (long) roughness[IN_A_ROW] / CROSSINGS_TO_DOUBLE) << 52);
        return coarse ? Math.max(floor, 8 * Math.ulp(values[HIGH])) : floor;
    }

    /**
     * Returns whether the forces do next to nothing in the least step of the floor, given the largest coordinate, speed and acceleration.
     * That tells a jump from a singularity, at which the short steps are needed.
     */
    public boolean mayCross(double size, double speed, double acceleration) {
        double step = Math.scalb(roughness[REACH], FLOOR_EXPONENT);
        return acceleration * step <= 0x1p-40 * speed
                || acceleration * step * step <= 0x1p-80 * size
                || (size + speed == 0 && Double.isFinite(acceleration));
    }

    /** Counts a step across a jump, and returns whether they have come so thick that there is no end to them. */
    public boolean crossesWithoutEnd() {
        crossing = true;
        // A force that has jumped once may do so again at any time.
        roughness[SUSPECT] = Double.POSITIVE_INFINITY;
        return Math.max(++roughness[CROSSINGS], roughness[IN_A_ROW]) > CROSSINGS_TO_DOUBLE * MOST_DOUBLINGS;
    }

    /** Notes that a step with this change of velocity was far too long, as one that holds a jump is. */
    public void suspectJump(double kick) {
        roughness[SUSPECT] = Math.max(roughness[SUSPECT], SUSPECT_STEPS);
        roughness[REFUSED_KICK] = Math.max(roughness[REFUSED_KICK], kick);
    }

    public boolean suspectsJump() {
        return roughness[SUSPECT] > 0;
    }

    /** Notes the change of velocity in a step that is taken. */
    public void noteKick(double kick) {
        roughness[TAKEN_KICK] = Math.max(roughness[TAKEN_KICK], kick);
    }

    /**
     * Returns the largest kick that a force has shown around a step of some length: in the steps refused since a jump was suspected, and
     * if the step is very short, in those before. A force that passes through zero is small only for a moment.
     */
    public double kickAround(double length) {
        return Math.max(roughness[REFUSED_KICK], length < RECOVERED * roughness[REACH] ? roughness[TAKEN_KICK] : 0);
    }

    /** Returns a small part of the shortest time in which a body could cross the system. Steps soon grow from there. */
    static double firstStep(double size, double speed, double acceleration) {
        double time = 1 / (speed / size + Math.sqrt(acceleration / size));
        return 1e-4 * (time > 0 && Double.isFinite(time) ? time : 1);
    }
}
