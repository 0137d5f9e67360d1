package dev.apsis.engine.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape in use. It must be a constant, or C2 boxes every vector. */
final class Species {
    static final VectorSpecies<Double> DOUBLES = choose();
    static final int WIDTH = DOUBLES.length();

    private Species() {}

    static Kernels kernels() {
        if (WIDTH < 2) {
            return Kernels.SCALAR;
        }
        return new Kernels(
                DOUBLES.vectorBitSize(),
                new VectorUpdateKernel(),
                new VectorKeplerKernel(),
                new VectorChainKernel(),
                new VectorGravityKernel(),
                new VectorMutualKernel(),
                new VectorStageKernel(),
                new VectorEncounterKernel(),
                new VectorProximityKernel(),
                new VectorMidpointKernel(),
                new VectorMatrixKernel(),
                new VectorTangentKernel(),
                new VectorGrowthKernel());
    }

    private static VectorSpecies<Double> choose() {
        int bits = Math.min(
                DoubleVector.SPECIES_PREFERRED.vectorBitSize(), Integer.getInteger(Kernels.WIDTH_PROPERTY, 512));
        if (bits >= 256) {
            return bits >= 512 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_256;
        }
        return bits >= 128 ? DoubleVector.SPECIES_128 : DoubleVector.SPECIES_64;
    }
}
