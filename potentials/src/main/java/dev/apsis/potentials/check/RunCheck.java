package dev.apsis.potentials.check;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.method.IntegrationException;
import dev.apsis.engine.method.Integrator;
import java.util.List;
import java.util.Locale;

/** Runs a law for a short time, beside gravity because a law may be a correction to it, and watches the totals. */
final class RunCheck {
    private static final double DURATION = 0.4;
    private static final int MAX_STEPS = 100;
    private static final double TOLERANCE = 1e-9;

    /** A step that crosses the knot of a table is less accurate. */
    private static final double ROUGH_TOLERANCE = 1e-5;

    /** A law that is the first term of a series, as in 1 / c^2, conserves its own terms only to the next order. */
    private static final double NEXT_ORDER = 1e-3;

    private RunCheck() {}

    static void check(Law law, List<Body> bodies, Findings findings) {
        List<Force> forces = List.of(Force.gravity(Trial.CONSTANTS.gravitational()), Force.of("under test", law));
        Simulation simulation = Simulation.of(new BodySystem(bodies, forces), Integrator.adaptive());
        State end;
        try {
            simulation.stepToward(DURATION, MAX_STEPS);
            end = simulation.advanceTo(simulation.time());
        } catch (IntegrationException e) {
            findings.add("a short run (" + e.getMessage() + ")", Double.NaN, TOLERANCE);
            return;
        }
        Invariants before = simulation.invariants(new State(0, bodies));
        Invariants after = simulation.invariants(end);
        Invariants own = ownTerms(law, end.bodies()).minus(ownTerms(law, bodies));
        double energyScale = before.kinetic() + after.kinetic() + Math.abs(before.potential());
        double tolerance = law.smoothness() <= 2 ? ROUGH_TOLERANCE : TOLERANCE;
        if (forces.get(1).doesWork()) {
            double work = simulation.work(end) - simulation.work(new State(0, bodies));
            findings.add(
                    "energy less work over a short run",
                    Math.abs(after.energy() - before.energy() - work) / energyScale,
                    tolerance);
        }
        for (Conserved total : Conserved.values()) {
            if (law.conserves().contains(total)) {
                // Masses and distances are of order 1, so both momenta are of the order of the root of an energy.
                double scale = total == Conserved.ENERGY ? energyScale : Math.sqrt(energyScale);
                findings.add(
                        total.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " over a short run",
                        size(after.minus(before), total) / scale,
                        tolerance + NEXT_ORDER * size(own, total) / scale);
            }
        }
    }

    private static Invariants ownTerms(Law law, List<Body> bodies) {
        return law instanceof GeneralLaw general && law.dependsOnVelocity()
                ? new Invariants(0, general.energy(bodies), general.momentum(bodies), general.angularMomentum(bodies))
                : Invariants.ZERO;
    }

    private static double size(Invariants totals, Conserved total) {
        return switch (total) {
            case ENERGY -> Math.abs(totals.energy());
            case MOMENTUM -> totals.momentum().norm();
            case ANGULAR_MOMENTUM -> totals.angularMomentum().norm();
        };
    }
}
