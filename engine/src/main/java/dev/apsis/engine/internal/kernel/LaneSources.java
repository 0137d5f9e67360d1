package dev.apsis.engine.internal.kernel;

/** The constants of an inverse-square law in eight configurations side by side, and room for its sums. */
public final class LaneSources {
    final int count;
    final double[] weight;
    final double[] response;
    final double[] softeningSquared;

    /** What each source has received from those before it. All zero between calls. */
    final double[] sums;

    /** Takes the first {@code count} slots as sources. The other arrays hold eight lanes for each value. */
    public LaneSources(int count, double[] weight, double[] response, double[] softeningSquared) {
        this.count = count;
        this.weight = weight;
        this.response = response;
        this.softeningSquared = softeningSquared;
        sums = new double[3 * response.length];
    }
}
