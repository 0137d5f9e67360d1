package org.example.morse;

import dev.apsis.potentials.Dimension;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.Potential;
import dev.apsis.potentials.PotentialPlugin;

/** Adds the Morse potential, a model of a chemical bond. */
public final class MorsePlugin extends PotentialPlugin {
    @Override
    protected void configure() {
        Potential morse = Potential.pair(
                "A bond that can break",
                "depth * ((1 - exp(-(r - length) / width))^2 - 1)",
                Parameter.number("depth", Dimension.ENERGY, "The energy that breaks the bond").positive(),
                Parameter.number("length", Dimension.LENGTH, "The distance at rest").positive(),
                Parameter.number("width", Dimension.LENGTH, "The width of the well").positive());
        bindPotential("morse").toInstance(morse);
    }
}
