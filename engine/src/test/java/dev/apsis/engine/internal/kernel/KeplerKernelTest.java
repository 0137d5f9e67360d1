package dev.apsis.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.internal.kepler.KeplerSolver;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class KeplerKernelTest {
    /** The fast drift vouches for its own answers, so it must never be worse than the general solver. */
    @Property(seed = "1", tries = 2000)
    void agreesWithTheGeneralSolverOnEitherPath(
            @ForAll long seed, @ForAll @DoubleRange(min = -1, max = 1) double time) {
        Random random = new Random(seed);
        Phase start = Phase.at(Lanes.farPositions(16));
        double[] k = new double[16], motion = new double[6];
        for (int slot = 0; slot < 11; slot++) {
            Arrays.setAll(motion, i -> random.nextGaussian() / 2 + (i == 0 ? 3 : 0));
            start.write(slot, motion, 0);
            k[slot] = random.nextInt(-3, 9);
        }
        Phase scalar = start.copy(), vector = start.copy();
        Kernels.SCALAR.kepler().drift(scalar, k, time, 0, 11, new KeplerScratch());
        Kernels.WIDEST.kepler().drift(vector, k, time, 0, 11, new KeplerScratch());

        double[] change = new double[6], one = new double[6], other = new double[6];
        for (int slot = 0; slot < 11; slot++) {
            start.read(slot, motion, 0);
            new KeplerSolver().change(k[slot], time, motion, change);
            Arrays.setAll(change, i -> motion[i] + change[i]);
            scalar.read(slot, one, 0);
            vector.read(slot, other, 0);
            // A close pass magnifies round-off.
            assertThat(one)
                    .containsExactly(other)
                    .containsExactly(
                            change, within(1e-14 * (1 + 10 / (one[0] * one[0] + one[1] * one[1] + one[2] * one[2]))));
        }
    }
}
