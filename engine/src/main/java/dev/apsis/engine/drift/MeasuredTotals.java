package dev.apsis.engine.drift;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.internal.forces.FieldBodies;
import java.util.List;

/** Which totals of a system are measured, from where, and which of them its laws conserve. */
final class MeasuredTotals {
    private final BodySystem system;
    private final List<Body> fixed;
    private final int testParticles;
    private final boolean particlesStandIn;

    /** The body in whose frame the totals are taken: a lone massive one, a fixed one, or one at rest at the origin. */
    private final Body centre;

    /** Test particles that stand in conserve nothing once an edit has given their centre a companion, or taken it away. */
    private boolean sourcesChanged;

    private boolean centreWasPushed;

    MeasuredTotals(BodySystem system) {
        this.system = system;
        List<Body> sources =
                system.bodies().stream().filter(body -> !body.isTestParticle()).toList();
        fixed = sources.stream().filter(Body::fixed).toList();
        testParticles = system.bodies().size() - sources.size();
        boolean lone = sources.size() == 1 && !feelsOutsideField(sources.get(0));
        particlesStandIn = testParticles > 0 && (lone || fixed.size() == sources.size());
        boolean hasCentre = fixed.isEmpty() ? particlesStandIn && lone : allConserve(Conserved.MOMENTUM);
        centre = hasCentre ? (fixed.isEmpty() ? sources : fixed).get(0) : Body.of("origin", 0);
    }

    Baseline baseline(Simulation simulation) {
        double mass = 0;
        double momentOfInertia = 0;
        for (Body body : system.bodies()) {
            double weight = particlesStandIn ? (body.isTestParticle() ? 1 : 0) : body.mass();
            Vector3 offset = body.position().minus(centre.position());
            mass += weight;
            momentOfInertia += weight * offset.dot(offset);
        }
        return Baseline.of(of(new State(0, system.bodies()), simulation), mass, momentOfInertia);
    }

    /** Returns the totals of the bodies that are present. */
    Invariants of(State state, Simulation simulation) {
        if (!particlesStandIn) {
            return aboutCentre(simulation.invariants(state));
        }
        sourcesChanged |=
                state.bodies().stream().filter(body -> !body.isTestParticle()).count()
                        != system.bodies().size() - testParticles;
        centreWasPushed |= state.bodies().stream()
                .anyMatch(body -> !body.isTestParticle() && body.velocity().norm() != 0);
        Invariants inertial = simulation.testParticleInvariants(state);
        if (centreIsAtRest()) {
            return aboutCentre(inertial);
        }
        double kinetic = 0;
        Vector3 momentum = Vector3.ZERO;
        Vector3 angularMomentum = inertial.angularMomentum();
        Vector3 centreNow = centre.position().plus(centre.velocity().times(state.time()));
        for (Body body : state.bodies()) {
            if (body.isTestParticle()) {
                Vector3 velocity = body.velocity().minus(centre.velocity());
                kinetic += velocity.dot(velocity) / 2;
                momentum = momentum.plus(velocity);
                angularMomentum = angularMomentum
                        .minus(centreNow.cross(velocity))
                        .minus(body.position().cross(centre.velocity()));
            }
        }
        return new Invariants(kinetic, inertial.potential(), momentum, angularMomentum);
    }

    /** Returns the energy with what was booked, less the work. */
    double energyLessWork(State state, Simulation simulation, Invariants accounted) {
        return accounted.energy() - (particlesStandIn ? simulation.testParticleWork(state) : simulation.work(state));
    }

    /** Returns whether that changes by numerical error alone. The work was summed in the inertial frame, not in that of a moving centre. */
    boolean conservesEnergyLessWork() {
        return !sourcesChanged
                && !(particlesStandIn && (particleCarriesField() || !centreIsAtRest() || centreWasPushed));
    }

    /** Returns what mergers and removals have taken from those totals. */
    Invariants booked(State state, Simulation simulation) {
        if (!particlesStandIn) {
            return aboutCentre(simulation.booked());
        }
        Invariants inertial = aboutCentre(simulation.testParticlesBooked());
        Vector3 boost = centre.velocity();
        int removed = system.bodies().size() - state.bodies().size();
        return new Invariants(
                inertial.kinetic() - boost.dot(inertial.momentum()) + removed * boost.dot(boost) / 2,
                inertial.potential(),
                inertial.momentum().minus(boost.times(removed)),
                inertial.angularMomentum());
    }

    /**
     * Returns whether the laws conserve a total. What a removed particle took of the angular momentum about a moving
     * centre is not booked.
     */
    boolean conserves(Conserved total, boolean bodiesWereRemoved) {
        return allConserve(total)
                && !sourcesChanged
                && !(particlesStandIn && particleCarriesField())
                && switch (total) {
                    case ENERGY -> true;
                    case MOMENTUM -> fixed.isEmpty() && !particlesStandIn;
                    case ANGULAR_MOMENTUM -> fixedAreAtCentre() && (centreIsAtRest() || !bodiesWereRemoved);
                };
    }

    private Invariants aboutCentre(Invariants totals) {
        Vector3 orbital = centre.position().cross(totals.momentum());
        return new Invariants(
                totals.kinetic(),
                totals.potential(),
                totals.momentum(),
                totals.angularMomentum().minus(orbital));
    }

    private boolean centreIsAtRest() {
        return centre.velocity().norm() == 0;
    }

    private boolean fixedAreAtCentre() {
        return fixed.stream()
                .allMatch(body -> body.position().minus(centre.position()).norm() == 0);
    }

    private boolean allConserve(Conserved total) {
        return system.forces().stream()
                .allMatch(force -> force.law().conserves().contains(total));
    }

    /** Such a particle acts on the others without recoil. */
    private boolean particleCarriesField() {
        State start = new State(0, system.bodies());
        return system.forces().stream()
                .flatMap(force -> FieldBodies.source(force).stream())
                .anyMatch(name -> start.body(name).isTestParticle());
    }

    private boolean feelsOutsideField(Body body) {
        return system.forces().stream()
                .anyMatch(force ->
                        force.law() instanceof FieldLaw field && field.source().isEmpty() && force.covers(body));
    }
}
