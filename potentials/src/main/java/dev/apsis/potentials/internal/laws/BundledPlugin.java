package dev.apsis.potentials.internal.laws;

import dev.apsis.potentials.PotentialPlugin;

/** The bundled laws, which come through the same door as those of any other jar. */
public final class BundledPlugin extends PotentialPlugin {
    @Override
    protected void configure() {
        bindPotential("kepler").toInstance(PairPotentials.kepler());
        bindPotential("coulomb").toInstance(PairPotentials.coulomb());
        bindPotential("harmonic").toInstance(PairPotentials.harmonic());
    }
}
