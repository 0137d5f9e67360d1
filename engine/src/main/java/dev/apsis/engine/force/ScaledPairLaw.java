package dev.apsis.engine.force;

import java.util.List;

/** A pair law times a function of the time, as it is at one time. */
record ScaledPairLaw(PairLaw law, TimeFactor factor, double time) implements ScaledLaw, PairLaw {
    @Override
    public Coupling coupling() {
        return law.coupling();
    }

    @Override
    public PairLaw at(double other) {
        return new ScaledPairLaw(law.at(other), factor, other);
    }

    @Override
    public double energy(double r) {
        return factor.at(time) * law.energy(r);
    }

    @Override
    public double slope(double r) {
        return factor.at(time) * law.slope(r);
    }

    @Override
    public double curvature(double r) {
        return factor.at(time) * law.curvature(r);
    }

    @Override
    public double energyRate(double r) {
        return factor.rate(time) * law.energy(r) + factor.at(time) * law.energyRate(r);
    }

    @Override
    public void forceFactors(double[] squaredDistances, double[] factors, int count) {
        law.forceFactors(squaredDistances, factors, count);
        ScaledLaw.scale(factor.at(time), factors, count);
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
