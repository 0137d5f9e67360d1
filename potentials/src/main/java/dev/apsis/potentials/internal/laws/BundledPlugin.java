package dev.apsis.potentials.internal.laws;

import dev.apsis.potentials.PotentialPlugin;

/** The bundled laws, which come through the same door as those of any other jar. */
public final class BundledPlugin extends PotentialPlugin {
    @Override
    protected void configure() {
        bindPotential("kepler").toInstance(PairPotentials.kepler());
        bindPotential("coulomb").toInstance(PairPotentials.coulomb());
        bindPotential("harmonic").toInstance(PairPotentials.harmonic());
        bindPotential("power-law").toInstance(PairPotentials.powerLaw());
        bindPotential("yukawa").toInstance(PairPotentials.yukawa());
        bindPotential("lennard-jones").toInstance(PairPotentials.lennardJones());
        bindPotential("formula").toInstance(new TypedPotential.Pair());
        bindPotential("field").toInstance(new TypedPotential.Field());
        bindPotential("relativity").toInstance(SourcePotentials.relativity());
        bindPotential("oblateness").toInstance(SourcePotentials.oblateness());
        bindPotential("post-newtonian").toInstance(PostNewtonian.potential());
        bindPotential("radiation").toInstance(new Radiation());
        bindPotential("magnetic").toInstance(Magnetic.potential());
        bindPotential("drag").toInstance(Drag.potential());
        bindPotential("acceleration").toInstance(new TypedPotential.Acceleration());
        bindPotential("migration").toInstance(Migration.byTimes());
        bindPotential("disc-migration").toInstance(Migration.byDisc());
        bindPotential("tides").toInstance(Tides.potential());
        bindPotential("mass-loss").toInstance(MassLoss.potential());
        bindPotential("non-gravitational").toInstance(NonGravitational.potential());
    }
}
