package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A field times a function of the time. */
record ScaledFieldLaw(FieldLaw law, TimeFactor factor) implements ScaledLaw, FieldLaw {
    @Override
    public Optional<String> source() {
        return law.source();
    }

    @Override
    public double energy(Site site) {
        return factor.at(site.time()) * law.energy(site);
    }

    @Override
    public void gradient(Site site, double[] gradient) {
        law.gradient(site, gradient);
        ScaledLaw.scale(factor.at(site.time()), gradient, 3);
    }

    @Override
    public void hessian(Site site, double[] hessian) {
        law.hessian(site, hessian);
        ScaledLaw.scale(factor.at(site.time()), hessian, 6);
    }

    @Override
    public double energyRate(Site site) {
        return factor.rate(site.time()) * law.energy(site) + factor.at(site.time()) * law.energyRate(site);
    }

    @Override
    public boolean isPerBody() {
        return law.isPerBody();
    }

    @Override
    public double keplerConstant(Body body, Body source) {
        return factor.at(0) * law.keplerConstant(body, source);
    }

    @Override
    public Set<Conserved> conserves() {
        return conservedMomenta();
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
