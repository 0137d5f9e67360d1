package dev.apsis.engine.drift;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.Invariants;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.engine.force.Spring;
import dev.apsis.engine.internal.forces.FieldBodies;
import dev.apsis.engine.internal.forces.PairPull;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the forces of a system do to the relative motion of two of its bodies, per unit of reduced mass. */
record PairForces(List<Force> forces, Body body, Body primary, double time) {

    PairForces(List<Force> forces, Body body, Body primary) {
        this(forces, body, primary, 0);
    }

    /** Returns the reduced mass, or 1 where the quantities are per unit mass because one is a test particle. */
    double inertia() {
        double inverse = inverseMass(body) + inverseMass(primary);
        return inverse > 0 && Double.isFinite(inverse) ? 1 / inverse : 1;
    }

    Vector3 position() {
        return body.position().minus(primary.position());
    }

    Vector3 velocity() {
        return body.velocity().minus(primary.velocity());
    }

    /** Returns the totals of the relative motion, which unlike all else here include the reduced mass. */
    Invariants invariants() {
        double inertia = inertia();
        Vector3 momentum = velocity().times(inertia);
        return new Invariants(
                momentum.dot(velocity()) / 2,
                inertia * potential(),
                momentum,
                position().cross(momentum));
    }

    double keplerConstant() {
        return Force.keplerConstant(forces, body, primary);
    }

    /** Returns the w^2 in the part -w^2 r of the relative acceleration. */
    double squaredFrequency() {
        double sum = 0;
        for (Force force : forces) {
            if (isOscillator(force.law()) && force.covers(body) && force.covers(primary)) {
                sum += ((Spring) force.law()).stiffness() * weight(Coupling.NONE);
            }
        }
        return sum;
    }

    /** Returns the energy of the pair laws between the two, and of the fields that one of them carries or anchors. */
    private double potential() {
        double distance = position().norm();
        double sum = 0;
        for (Force force : forces) {
            Optional<PairLaw> law = force.pairLaw(body, primary);
            if (law.isPresent() && weight(law.get().coupling()) != 0) {
                sum += weight(law.get().coupling()) * law.get().at(time).energy(distance);
            } else if (force.law() instanceof FieldLaw field) {
                sum += fieldEnergy(force, field, body, primary) + fieldEnergy(force, field, primary, body);
            }
        }
        return sum;
    }

    /** Returns whether the two move under unsoftened inverse-square laws between them, and under nothing else. */
    boolean isKeplerProblem(List<Body> sources) {
        return movesOnlyUnder(law -> law instanceof InverseSquare inverse && inverse.softening() == 0, sources);
    }

    /** Returns whether the two move under springs between them that have no rest length, and under nothing else. */
    boolean isOscillator(List<Body> sources) {
        return movesOnlyUnder(PairForces::isOscillator, sources);
    }

    private static boolean isOscillator(Law law) {
        return law instanceof Spring spring && spring.restLength() == 0;
    }

    private boolean movesOnlyUnder(Predicate<Law> kind, List<Body> sources) {
        for (Force force : forces) {
            for (Body member : List.of(body, primary)) {
                if (force.evolves(Body.MASS, member)
                        || (!member.fixed() && disturbs(force, member, kind.test(force.law()), sources))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean disturbs(Force force, Body member, boolean partnerMayAct, List<Body> sources) {
        if (force.law() instanceof FieldLaw field && FieldBodies.isSource(field, member)) {
            return sources.stream().anyMatch(other -> !FieldBodies.isSource(field, other) && force.covers(other));
        }
        if (!force.covers(member)) {
            return false;
        }
        if (!(force.law() instanceof PairLaw || force.law() instanceof PairFamily)) {
            return true;
        }
        Coupling coupling = PairPull.couplingOf(force);
        for (Body other : sources) {
            boolean inPair = other.name().equals(body.name()) || other.name().equals(primary.name());
            boolean excused = other.name().equals(member.name()) || (inPair && partnerMayAct);
            if (!excused && force.covers(other) && coupling.of(other) * coupling.perInertia(member) != 0) {
                return true;
            }
        }
        return false;
    }

    private double weight(Coupling coupling) {
        return coupling.perReducedMass(body, primary);
    }

    private double fieldEnergy(Force force, FieldLaw field, Body target, Body partner) {
        boolean carried = FieldBodies.isSource(field, partner);
        boolean anchored = field.source().isEmpty() && partner.fixed();
        double weight = Coupling.MASSES.perInertia(target)
                + (target.mass() == 0 || partner.mass() == 0 ? 0 : target.mass() * inverseMass(partner));
        if (!(carried || anchored) || !force.covers(target) || weight == 0) {
            return 0;
        }
        Vector3 position = carried ? target.position().minus(partner.position()) : target.position();
        return weight * field.energy(FieldLaw.Site.of(target, position, carried ? partner.mass() : 0, time));
    }

    private static double inverseMass(Body body) {
        return body.fixed() ? 0 : 1 / body.mass();
    }
}
