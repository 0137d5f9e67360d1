package dev.apsis.engine.internal.hybrid;

import dev.apsis.engine.internal.kernel.GravityKernel;
import dev.apsis.engine.internal.kernel.Phase;
import java.util.Arrays;

/**
 * Each of the two maps keeps an energy that differs from the true one by terms in the square of the step. Without this corrector
 * a body would gain the difference at each switch, and its error would grow as a random walk. With V and A the star's velocity
 * and acceleration, and g the Kepler force, the generator is step^2 / 12 (V . g + 2 A . v), of which a body's own pull on the
 * star counts once.
 */
final class SwitchCorrector {
    private static final double OUTER = 1, INNER = 2;

    /** The corrector is a series in the squared step over the time scale. Far inside the inner zone it is cut off at this. */
    private static final double LARGEST_CORRECTION = 0.05;

    /** By slot: whether the body was outer or inner in the last step, or zero before the first. */
    final double[] side;

    final double[] anyWasInner = new double[1];

    private final double switchScale;

    private final Heliocentric frame;
    private final double[] starK;
    private final int stride;

    SwitchCorrector(Heliocentric frame, double[] starK, double step) {
        this.frame = frame;
        this.starK = starK;
        stride = frame.layout.stride();
        switchScale = step * step / 12;
        side = new double[3 * stride];
    }

    boolean wasOuter(int slot) {
        return side[slot] == OUTER;
    }

    boolean wasInner(int slot) {
        return side[slot] == INNER;
    }

    /** The sign is 1 for a body that joins the inner group, and -1 for one that leaves it. */
    void correct(Phase target, int slot, double sign, double[] starVelocity, double[] starAcceleration) {
        double[] q = target.q();
        double x = q[slot], y = q[slot + stride], z = q[slot + 2 * stride], squared = x * x + y * y + z * z;
        double along = 3 * (x * starVelocity[0] + y * starVelocity[1] + z * starVelocity[2]) / squared;
        double tide = GravityKernel.overCube(starK[slot], squared),
                scale = sign * Math.min(switchScale, LARGEST_CORRECTION / Math.abs(tide));
        double own = sign * frame.mass[slot] * frame.inverseStar * tide;
        for (int axis = 0, i = slot; axis < 3; axis++, i += stride) {
            target.v()[i] -= scale * tide * (along * q[i] - starVelocity[axis]);
            q[i] += scale * (2 * starAcceleration[axis] + own * q[i]);
        }
    }

    void noteSides(int[] inner, int innerCount) {
        if (anyWasInner[0] != 0 || side[frame.layout.spare()] == 0) {
            Arrays.fill(side, 0, stride, OUTER);
        }
        for (int i = 0; i < innerCount; i++) {
            side[inner[i]] = INNER;
        }
        anyWasInner[0] = Math.min(1, innerCount);
    }
}
