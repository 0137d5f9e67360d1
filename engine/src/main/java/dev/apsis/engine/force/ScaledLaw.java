package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A law times a function of the time. It keeps the shape of that law, so that the engine sums it in the same way. */
interface ScaledLaw {
    Law law();

    TimeFactor factor();

    static Law of(Law law, TimeFactor factor) {
        if (law instanceof PairLaw pair) {
            return new OfPair(pair, factor, 0);
        }
        if (law instanceof PairFamily family) {
            return new OfFamily(family, factor);
        }
        return law instanceof FieldLaw field
                ? new OfField(field, factor)
                : new ScaledGeneralLaw((GeneralLaw) law, factor);
    }

    default int jointSmoothness() {
        return Math.min(law().smoothness(), factor().smoothness());
    }

    default List<TableRange> jointTables() {
        return Stream.concat(law().tables().stream(), factor().tables().stream())
                .toList();
    }

    default Set<Conserved> conservedMomenta() {
        Set<Conserved> kept = EnumSet.complementOf(EnumSet.of(Conserved.ENERGY));
        kept.retainAll(law().conserves());
        return kept;
    }

    /** A pair law as it is at a time. */
    record OfPair(PairLaw law, TimeFactor factor, double time) implements ScaledLaw, PairLaw {
        @Override
        public Coupling coupling() {
            return law.coupling();
        }

        @Override
        public PairLaw at(double other) {
            return new OfPair(law.at(other), factor, other);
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
            scale(factor.at(time), factors, count);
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

    record OfFamily(PairFamily law, TimeFactor factor) implements ScaledLaw, PairFamily {
        @Override
        public Coupling coupling() {
            return law.coupling();
        }

        @Override
        public PairLaw between(Body first, Body second) {
            return new OfPair(law.between(first, second), factor, 0);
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

    record OfField(FieldLaw law, TimeFactor factor) implements ScaledLaw, FieldLaw {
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
            scale(factor.at(site.time()), gradient, 3);
        }

        @Override
        public void hessian(Site site, double[] hessian) {
            law.hessian(site, hessian);
            scale(factor.at(site.time()), hessian, 6);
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

    private static void scale(double factor, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] *= factor;
        }
    }
}
