package dev.apsis.potentials.internal.laws;

import dev.apsis.potentials.PotentialPlugin;

/** The bundled laws, which are loaded like those of any other jar. */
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
        bindPotential("relativity")
                .toInstance(SourcePotentials.relativity().citing("Nobili and Roxburgh (1986), IAU Symp. 114, 105"));
        bindPotential("oblateness").toInstance(SourcePotentials.oblateness());
        bindPotential("post-newtonian")
                .toInstance(
                        PostNewtonian.potential().citing("Einstein, Infeld and Hoffmann (1938), Ann. Math. 39, 65"));
        bindPotential("radiation").toInstance(new Radiation().citing("Burns, Lamy and Soter (1979), Icarus 40, 1"));
        bindPotential("magnetic").toInstance(Magnetic.potential());
        bindPotential("drag").toInstance(Drag.potential());
        bindPotential("acceleration").toInstance(new TypedPotential.Acceleration());
        bindPotential("migration")
                .toInstance(Migration.byTimes().citing("Papaloizou and Larwood (2000), MNRAS 315, 823"));
        bindPotential("disc-migration")
                .toInstance(Migration.byDisc().citing("Cresswell and Nelson (2008), A&A 482, 677"));
        bindPotential("tides")
                .toInstance(Tides.potential()
                        .citing("Hut (1981), A&A 99, 126", "Eggleton, Kiseleva and Hut (1998), ApJ 499, 853"));
        bindPotential("mass-loss").toInstance(MassLoss.potential());
        bindPotential("non-gravitational")
                .toInstance(NonGravitational.potential().citing("Marsden, Sekanina and Yeomans (1973), AJ 78, 211"));
        bindPotential("stochastic")
                .toInstance(Stochastic.potential().citing("Rein and Papaloizou (2009), A&A 497, 595"));
        bindPotential("gravitational-waves")
                .toInstance(GravitationalWaves.potential().citing("Damour and Deruelle (1981), Phys. Lett. A 87, 81"));
    }
}
