package dev.apsis.engine.internal.hybrid;

import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.stepper.KickFrame;

/** Changes whole arrays between {@link Heliocentric} coordinates and inertial ones. */
final class HeliocentricFrame implements KickFrame {

    private final Heliocentric frame;
    private final Kernels kernels;
    private final Layout.Range[] orbiting;
    private final double[] sum = new double[3];

    HeliocentricFrame(Heliocentric frame, Kernels kernels) {
        this.frame = frame;
        this.kernels = kernels;
        orbiting = new Layout.Range[] {new Layout.Range(0, frame.star), frame.tests};
    }

    @Override
    public void positions(double[] own, double[] inertial) {
        frame.sum(-frame.inverseTotal, frame.mass, own, sum);
        for (int axis = 0, row = 0; axis < 3; axis++, row += own.length / 3) {
            inertial[row + frame.star] = sum[axis] + own[row + frame.layout.spare()];
            shift(own, row, inertial[row + frame.star], inertial);
        }
    }

    @Override
    public void velocities(double[] own, double[] inertial) {
        frame.sum(-frame.inverseStar, frame.mass, own, sum);
        for (int axis = 0, row = 0; axis < 3; axis++, row += own.length / 3) {
            inertial[row + frame.star] = sum[axis] + own[row + frame.layout.spare()];
            shift(own, row, own[row + frame.layout.spare()], inertial);
        }
    }

    @Override
    public void kick(Phase phase, double[] a, double time) {
        frame.sum(frame.inverseTotal, frame.mass, a, sum);
        for (int axis = 0, row = 0; axis < 3; axis++, row += phase.stride()) {
            double centre = sum[axis] + frame.inverseTotal * frame.mass[frame.star] * a[row + frame.star];
            shift(a, row, -centre, a);
            a[row + frame.star] = 0;
            phase.v()[row + frame.layout.spare()] += time * centre;
        }
        for (Layout.Range range : orbiting) {
            kernels.update().advance(phase.v(), phase.vLow(), a, time, range.from(), range.to());
        }
    }

    private void shift(double[] in, int row, double by, double[] out) {
        for (Layout.Range range : orbiting) {
            for (int i = row + range.from(); i < row + range.to(); i++) {
                out[i] = in[i] + by;
            }
        }
    }
}
