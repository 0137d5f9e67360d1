package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A law as a system uses it.
 *
 * @param name how messages refer to it
 * @param law what the energy or force is
 * @param between the bodies that it is limited to, or empty for all. A field's source need not be listed.
 */
public record Force(String name, Law law, Set<String> between) {
    /** Keeps an unmodifiable copy of the set. */
    public Force {
        between = Set.copyOf(between);
    }

    /** Returns a force on all bodies. */
    public static Force of(String name, Law law) {
        return new Force(name, law, Set.of());
    }

    /** Returns Newton's gravity among all bodies, with the given constant. */
    public static Force gravity(double constant) {
        return of("kepler", InverseSquare.gravity(constant));
    }

    /** Returns whether {@link #between()} includes this body. */
    public boolean covers(Body body) {
        return between.isEmpty() || between.contains(body.name());
    }

    /** Returns the law by which this force joins two bodies, if it is a pair law that acts between them. */
    public Optional<PairLaw> pairLaw(Body first, Body second) {
        if (!joins(first, second)) {
            return Optional.empty();
        }
        if (law instanceof PairFamily family) {
            return Optional.of(family.between(first, second));
        }
        return law instanceof PairLaw pair ? Optional.of(pair) : Optional.empty();
    }

    /**
     * Returns the k in the relative acceleration -k r / |r|^3 that the inverse-square laws among these forces give
     * two bodies, softening aside. It is G (M + m) for free bodies, G M around a fixed one, and negative if they repel. It
     * includes the {@link FieldLaw#keplerConstant} of a field that one of them carries, unless that undoes the attraction.
     */
    public static double keplerConstant(List<Force> forces, Body first, Body second) {
        double constant = 0, carried = 0;
        for (Force force : forces) {
            if (force.law instanceof InverseSquare law && force.joins(first, second)) {
                constant += law.strength() * law.coupling().perReducedMass(first, second);
            } else if (force.law instanceof FieldLaw field) {
                carried += force.carried(field, first, second) + force.carried(field, second, first);
            }
        }
        return constant > 0 && constant + carried <= 0 ? constant : constant + carried;
    }

    /** Returns whether the law changes the total energy, so that its work is summed. */
    public boolean doesWork() {
        return law instanceof GeneralLaw ? !law.conserves().contains(Conserved.ENERGY) : law.dependsOnTime();
    }

    /** Returns whether a tree approximates the sum over the pairs. */
    public boolean usesTree() {
        return law instanceof InverseSquare inverse && inverse.openingAngle() > 0;
    }

    /** Returns the names of the variables that the law evolves. */
    public List<String> variables() {
        return variablesOf(law);
    }

    /** Returns whether the law evolves a variable of a body. A test particle stays without mass. */
    public boolean evolves(String variable, Body body) {
        return law instanceof ArrayLaw own
                && own.variables().contains(variable)
                && covers(body)
                && !variable.equals(Body.WORK)
                && !(variable.equals(Body.MASS) && body.mass() == 0)
                && !Double.isNaN(own.initial(variable, body));
    }

    static List<String> variablesOf(Law law) {
        return law instanceof ArrayLaw own ? own.variables() : List.of();
    }

    private double carried(FieldLaw field, Body body, Body source) {
        if (field.source().filter(source.name()::equals).isEmpty() || !covers(body)) {
            return 0;
        }
        double constant = field.keplerConstant(body, source);
        return constant == 0
                ? 0
                : constant * ((body.fixed() ? 0 : 1) + (source.fixed() ? 0 : body.mass() / source.mass()));
    }

    private boolean joins(Body first, Body second) {
        return covers(first) && covers(second) && !ignores(first, second) && !ignores(second, first);
    }

    private static boolean ignores(Body first, Body second) {
        return first.small() && (second.small() || second.isTestParticle());
    }
}
