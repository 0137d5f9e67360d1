package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.ArrayLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.internal.forces.FieldBodies;
import dev.apsis.engine.internal.store.BodyStore;
import dev.apsis.engine.method.Warning;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a collision or an escape makes of its bodies. */
public final class Impact {
    /** A bounce is never slower than this share of the pair's escape speed, or the bounces of a body at rest would not end. */
    private static final double SLOWEST_BOUNCE = 0.01;

    private Impact() {}

    /** Returns whether the first body gives way to the second: to a fixed one, else a heavier, else an earlier. */
    public static boolean yields(BodyStore bodies, int first, int second) {
        if (bodies.isFixed(first) != bodies.isFixed(second)) {
            return bodies.isFixed(second);
        }
        return bodies.mass(first) != bodies.mass(second) ? bodies.mass(first) < bodies.mass(second) : first > second;
    }

    /** Returns whether the body just disappears, with no effect on any other. */
    public static boolean onlyRemoves(EventWatcher.Action action, Body body) {
        return body.isTestParticle()
                && (action == EventWatcher.Action.REMOVE
                        || (action == EventWatcher.Action.MERGE && body.charge() == 0));
    }

    public static void apply(
            EventWatcher.Action action,
            BodyStore bodies,
            int light,
            int heavy,
            double restitution,
            List<Force> forces) {
        if (action == EventWatcher.Action.MERGE) {
            Body survivor = bodies.body(heavy), absorbed = bodies.body(light);
            bodies.set(heavy, withVariables(merged(survivor, absorbed), survivor, absorbed, forces));
        } else if (action == EventWatcher.Action.BOUNCE) {
            bounce(bodies, light, heavy, restitution, forces);
        }
        if (action == EventWatcher.Action.MERGE || action == EventWatcher.Action.REMOVE) {
            bodies.remove(light);
        }
    }

    /**
     * Returns a warning if a merger ends a body's part in some laws. A survivor does not inherit a law, because the drag on a moon is no
     * law for the planet that it falls on.
     */
    public static Optional<Warning> lostLaws(
            List<Force> forces, BodyStore bodies, int absorbed, int survivor, double time) {
        String name = bodies.name(absorbed), heir = bodies.name(survivor);
        return forces.stream()
                .filter(force -> (FieldBodies.sources(force).contains(name)
                                && !FieldBodies.sources(force).contains(heir))
                        || (!bodies.isTestParticle(absorbed)
                                && force.between().contains(name)
                                && !force.between().contains(heir)))
                .map(Force::name)
                .distinct()
                .reduce((one, other) -> one + "' and '" + other)
                .map(laws -> new Warning(Warning.Kind.LAW_LOST, name, laws, time, Double.NaN));
    }

    /** Returns the survivor with the mass, charge, momentum and volume of both. It is a full body. */
    private static Body merged(Body survivor, Body absorbed) {
        double mass = survivor.mass() + absorbed.mass(), share = recoil(survivor, absorbed);
        Separation separation = Separation.between(absorbed, survivor);
        double radius = absorbed.isTestParticle()
                ? survivor.radius()
                : StrictMath.cbrt(cube(survivor.radius()) + cube(absorbed.radius()));
        return new Body(
                survivor.name(),
                mass,
                survivor.charge() + absorbed.charge(),
                radius,
                survivor.position().plus(separation.position().times(share)),
                survivor.velocity().plus(separation.velocity().times(share)),
                survivor.fixed(),
                false,
                survivor.variables());
    }

    /** Each variable follows the rule of the first law that evolves it for the survivor. The work is booked instead. */
    private static Body withVariables(Body merged, Body survivor, Body absorbed, List<Force> forces) {
        Body result = merged;
        Set<String> done = new HashSet<>(Set.of(Body.MASS, Body.WORK));
        for (Force force : forces) {
            for (String variable : force.variables()) {
                if (force.covers(survivor) && !Double.isNaN(survivor.variable(variable)) && done.add(variable)) {
                    result = result.withVariable(
                            variable, ((ArrayLaw) force.law()).merge(variable, survivor, absorbed, merged));
                }
            }
        }
        return result;
    }

    /** Reverses the relative motion along the line of centres. */
    private static void bounce(BodyStore bodies, int lightId, int heavyId, double restitution, List<Force> forces) {
        Body light = bodies.body(lightId), heavy = bodies.body(heavyId);
        Separation separation = Separation.between(light, heavy);
        double escapeSpeed =
                Math.sqrt(Math.max(0, 2 * Force.keplerConstant(forces, light, heavy) / separation.distance()));
        double slowest = SLOWEST_BOUNCE * escapeSpeed * separation.distance(),
                approach = Math.abs(separation.opening());
        double kept = approach <= slowest ? 1 : Math.max(restitution, slowest / approach);
        Vector3 reversal = separation
                .position()
                .times((1 + kept) * separation.opening() / separation.position().dot(separation.position()));
        double share = recoil(heavy, light);
        bodies.set(lightId, light.withMotion(light.position(), light.velocity().minus(reversal.times(1 - share))));
        bodies.set(heavyId, heavy.withMotion(heavy.position(), heavy.velocity().plus(reversal.times(share))));
    }

    /** Returns the share of a relative change that falls to the heavy body. */
    private static double recoil(Body heavy, Body light) {
        return heavy.fixed() ? 0 : light.mass() / (heavy.mass() + light.mass());
    }

    private static double cube(double value) {
        return value * value * value;
    }
}
