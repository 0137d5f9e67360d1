package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.internal.forces.Acceleration;
import dev.apsis.engine.internal.forces.FewBodyTerm;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.kernel.PlanetKick;
import java.util.List;
import java.util.stream.IntStream;

/** A Kepler flow that kicks with one fused kernel, for a star and its planets alone. It has the general flow's bits. */
final class PlanetFlow extends KeplerFlow {
    private final ForceModel[] models;
    private final PlanetKick fused;

    PlanetFlow(List<JacobiChain> chains, List<ForceModel> models, Acceleration general, Phase phase) {
        super(chains, Kernels.WIDEST, general, phase);
        this.models = models.stream().distinct().toArray(ForceModel[]::new);
        List<FewBodyTerm> terms =
                models.stream().map(model -> model.soleTerm().orElseThrow()).toList();
        fused = PlanetKick.of(new PlanetKick.Planets(
                chain.links,
                k,
                mass,
                share,
                inverseInner,
                join(
                        terms,
                        term -> IntStream.rangeClosed(0, chain.links)
                                .mapToDouble(term::weight)
                                .toArray()),
                join(
                        terms,
                        term -> IntStream.range(0, chain.links)
                                .mapToDouble(term::response)
                                .toArray()),
                join(terms, term -> new double[] {term.softeningSquared()})));
    }

    static boolean suits(JacobiChain chain, ForceModel forces) {
        return forces.kernels().bits() > 0
                && forces.soleTerm().isPresent()
                && !chain.inertial
                && chain.links > 1
                && !chain.nested
                && chain.rangeLevel.length == 1;
    }

    @Override
    public void kick(double time) {
        if (models[0].checksEachLaw()) {
            super.kick(time);
            return;
        }
        fused.apply(phase, time);
        for (ForceModel model : models) {
            model.count(1);
        }
    }
}
