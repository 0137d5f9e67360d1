package dev.apsis.engine.internal.kernel;

import java.util.Arrays;

/** The constants of the bodies that exert an inverse-square force. */
public final class Sources {
    final double[] weight;
    final double softeningSquared;

    /**
     * The squared softening, repeated, with one different entry in the middle. A vector is loaded so that this entry falls
     * on the lane whose target is the source itself, which makes that term zero without a mask.
     */
    final double[] forceWindow;

    final double[] energyWindow;

    /** Wraps the strength times the coupling of each source. The array may change afterwards. */
    public Sources(double[] weight, double softening) {
        this.weight = weight;
        softeningSquared = softening * softening;
        forceWindow = window(1);
        energyWindow = window(Double.POSITIVE_INFINITY);
    }

    /** Returns where to load a window for source 0, so that the middle falls on the target that it is. */
    int windowStart(int firstTarget) {
        return weight.length + firstTarget;
    }

    private double[] window(double self) {
        double[] window = new double[2 * weight.length + Lanes.COUNT];
        Arrays.fill(window, softeningSquared);
        window[weight.length] = self;
        return window;
    }
}
