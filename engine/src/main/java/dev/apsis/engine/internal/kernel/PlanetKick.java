package dev.apsis.engine.internal.kernel;

/**
 * The whole kick of a Kepler splitting, for planets under one inverse-square law. It does what
 * {@link ChainKernel#unfold}, {@link GravityKernel#pull}, {@link ChainKernel#fold} and {@link
 * UpdateKernel#kickWithPerturbation} do in turn, and gives their bits. For so few bodies, going from one of those to the
 * next costs more than their arithmetic. It needs vectors.
 */
public interface PlanetKick {
    /** Kicks a phase in Jacobi coordinates. */
    void apply(Phase phase, double time);

    /** Returns the kick of one system, or of eight side by side. */
    static PlanetKick of(Planets planets) {
        return planets.softeningSquared().length == 1 ? new KickAcrossPlanets(planets) : new KickAcrossSystems(planets);
    }

    /**
     * The constants of a chain and of its law, by slot. The star is at the origin, and its slot follows the planets'.
     * For eight systems, each value is eight lanes wide.
     */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are shared with the general path, and never change.
    record Planets(
            int count,
            double[] k,
            double[] mass,
            double[] share,
            double[] inverseInner,
            double[] weight,
            double[] response,
            double[] softeningSquared) {}
}
