package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.List;

/** A family of pair laws times a function of the time. */
record ScaledPairFamily(PairFamily law, TimeFactor factor) implements ScaledLaw, PairFamily {
    @Override
    public Coupling coupling() {
        return law.coupling();
    }

    @Override
    public PairLaw between(Body first, Body second) {
        return new ScaledPairLaw(law.between(first, second), factor, 0);
    }

    @Override
    public boolean dependsOnTime() {
        return true;
    }

    @Override
    public int smoothness() {
        return jointSmoothness();
    }

    @Override
    public List<TableRange> tables() {
        return jointTables();
    }
}
