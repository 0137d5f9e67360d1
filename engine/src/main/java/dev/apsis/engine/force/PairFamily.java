package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.EnumSet;
import java.util.Set;

/**
 * A pair law whose shape depends on the two bodies, so that it is no coupling times one function of distance.
 * The engine keeps one law for each pair, and refuses more than two million of them.
 */
public non-sealed interface PairFamily extends Law {
    /** Returns the coupling that all members share. */
    Coupling coupling();

    /** Returns the law for two bodies, in either order. It may use their masses, charges and radii. */
    PairLaw between(Body first, Body second);

    @Override
    default Set<Conserved> conserves() {
        return dependsOnTime() ? EnumSet.complementOf(EnumSet.of(Conserved.ENERGY)) : EnumSet.allOf(Conserved.class);
    }
}
