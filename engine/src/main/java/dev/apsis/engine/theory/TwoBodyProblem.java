package dev.apsis.engine.theory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.State;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import java.util.List;

/**
 * A pair of bodies and the central laws between them: pair laws, and fields that are spherical about one of the two.
 *
 * <pre>{@code
 * CentralOrbit orbit = TwoBodyProblem.of(system).orbit();
 * }</pre>
 */
public final class TwoBodyProblem {
    private final Reduction reduction;
    private final PairPotential potential;
    private final double keplerConstant;

    private TwoBodyProblem(Body body, Body primary, List<Force> forces) {
        reduction = new Reduction(body, primary);
        potential = new PairPotential(forces, body, primary);
        keplerConstant = Force.keplerConstant(forces, body, primary);
    }

    /**
     * Returns the problem that a whole system poses. Of two bodies, the one that orbits is the free one, else the
     * lighter, else the second. A single body orbits the origin.
     *
     * @throws IllegalArgumentException with the reason, if the system is not a central two-body problem
     */
    public static TwoBodyProblem of(BodySystem system) {
        List<Body> bodies = system.bodies();
        if (bodies.size() > 2) {
            throw new IllegalArgumentException("it has " + bodies.size() + " bodies");
        }
        Body first = bodies.get(0);
        Body last = bodies.get(bodies.size() - 1);
        boolean firstOrbits = first.fixed() == last.fixed() ? first.mass() < last.mass() : last.fixed();
        TwoBodyProblem problem = bodies.size() == 1
                ? aroundOrigin(system, first.name())
                : isolating(
                        system,
                        firstOrbits ? new Pair(first.name(), last.name()) : new Pair(last.name(), first.name()));
        if (!problem.lawsLeftOut().isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + problem.lawsLeftOut().get(0) + "' is not a central force between the two");
        }
        return problem;
    }

    /** Returns the problem of one pair, without the system's other bodies and its {@link #lawsLeftOut()}. */
    public static TwoBodyProblem isolating(BodySystem system, Pair pair) {
        State start = new State(0, system.bodies());
        return new TwoBodyProblem(
                Body.barycentre(pair.bodies().stream().map(start::body).toList()),
                Body.barycentre(pair.primaries().stream().map(start::body).toList()),
                system.forces());
    }

    /** Returns the problem of one body in the system's fields. Its primary is a fixed point with an empty name. */
    public static TwoBodyProblem aroundOrigin(BodySystem system, String body) {
        List<Force> onOneBody = system.forces().stream()
                .filter(force -> force.law() instanceof FieldLaw || force.law() instanceof GeneralLaw)
                .toList();
        return new TwoBodyProblem(
                new State(0, system.bodies()).body(body), Body.of("", 0).asFixed(), onOneBody);
    }

    /** Returns the two bodies at t = 0. */
    public Reduction reduction() {
        return reduction;
    }

    /** Returns the names of the laws that act on either body but are not central, which the solution ignores. */
    public List<String> lawsLeftOut() {
        return potential.leftOut();
    }

    /** Returns the radius at which the primary's escape speed would be that of light: 2 G M / c^2. */
    public double schwarzschildRadius(double gravitationalConstant, double speedOfLight) {
        return 2 * gravitationalConstant * reduction.primary().mass() / (speedOfLight * speedOfLight);
    }

    /** Solves the relative motion, as {@link CentralOrbit#of} does. */
    public CentralOrbit orbit() {
        return new CentralOrbit(potential, reduction.relative(), keplerConstant);
    }
}
