package dev.apsis.engine.internal.splitting;

import dev.apsis.engine.internal.forces.FewBodyTerm;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.kernel.Kernels;
import dev.apsis.engine.internal.kernel.Lanes;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.kernel.PlanetKick;
import java.util.List;
import java.util.stream.IntStream;

/** A Kepler flow that kicks with one fused kernel, for a star and its planets alone. It has the general flow's bits. */
final class PlanetFlow extends KeplerFlow {
    private final ForceModel forces;
    private final PlanetKick fused;

    PlanetFlow(List<JacobiChain> chains, List<ForceModel> models, ForceModel forces, Phase phase) {
        super(chains, Kernels.WIDEST, forces, phase);
        this.forces = forces;
        List<FewBodyTerm> terms =
                models.stream().map(model -> model.soleTerm().orElseThrow()).toList();
        fused = PlanetKick.of(new PlanetKick.Planets(
                chain.links,
                k,
                frame.mass,
                frame.share,
                frame.inverseInner,
                Lanes.join(
                        terms,
                        term -> IntStream.rangeClosed(0, chain.links)
                                .mapToDouble(term::weight)
                                .toArray()),
                Lanes.join(
                        terms,
                        term -> IntStream.range(0, chain.links)
                                .mapToDouble(term::response)
                                .toArray()),
                Lanes.join(terms, term -> new double[] {term.softeningSquared()})));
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
        if (forces.checksEachLaw()) {
            super.kick(time);
            return;
        }
        fused.apply(phase, time);
        forces.count(1);
    }
}
