package dev.apsis.engine.theory;

import dev.apsis.engine.orbit.KeplerMotion;
import dev.apsis.engine.orbit.OrbitalElements;

/** Inverse-square motion in closed form. */
record KeplerSolution(KeplerConic conic, RelativeState start, boolean straight) implements OrbitSolution {
    @Override
    public Outline outline() {
        boolean bound = conic.energy() < 0;
        double greatest = bound ? conic.semiMajorAxis() * (1 + conic.eccentricity()) : Double.POSITIVE_INFINITY;
        if (straight && conic.k() > 0) {
            double since = elements(start).timeSincePeriapsis();
            return since > 0
                    ? Outline.falling(0, greatest, -since, conic.period() - since)
                    : Outline.falling(0, greatest, -since - conic.period(), -since);
        }
        return bound
                ? Outline.periodic(conic.periapsisDistance(), greatest, conic.period(), 2 * Math.PI)
                : Outline.open(conic.periapsisDistance(), conic.deflection().orElseThrow());
    }

    @Override
    public RelativeState stateAt(double time) {
        KeplerMotion motion = new KeplerMotion(conic.k(), start.position(), start.velocity()).after(time);
        return new RelativeState(motion.position(), motion.velocity());
    }

    @Override
    public double timeOfPhase(RelativeState state) {
        return (elements(state).meanAnomaly() - elements(start).meanAnomaly()) / (2 * Math.PI) * conic.period();
    }

    private OrbitalElements elements(RelativeState state) {
        return OrbitalElements.of(conic.k(), state.position(), state.velocity());
    }
}
