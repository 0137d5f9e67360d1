package dev.apsis.engine.internal.forces;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.ArrayLaw;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which bodies carry a field, and which feel it. */
public final class FieldBodies {

    private FieldBodies() {}

    /** Returns the names of the bodies that carry a force. */
    public static List<String> sources(Force force) {
        return force.law() instanceof FieldLaw field
                ? field.source().stream().toList()
                : force.law() instanceof ArrayLaw law ? law.sources() : List.of();
    }

    /** Returns the names of the bodies that carry any of the forces. */
    public static Set<String> sources(List<Force> forces) {
        return forces.stream().flatMap(force -> sources(force).stream()).collect(Collectors.toSet());
    }

    public static boolean isSource(FieldLaw law, Body body) {
        return law.source().filter(body.name()::equals).isPresent();
    }

    /** Returns whether a field counts for a body. Without a source, a fixed one would add a constant, perhaps infinite. */
    public static boolean actsOn(Force force, FieldLaw law, Body body) {
        return force.covers(body) && !isSource(law, body) && (law.source().isPresent() || !body.fixed());
    }

    /** Returns each body's energy per unit mass in a field. It is zero for those that do not count, and once the source is gone. */
    public static double[] energies(Force force, FieldLaw law, List<Body> bodies, double time) {
        return energies(force, law, bodies, time, body -> body.mass() > 0 || body.isTestParticle());
    }

    /** Does the same for some of the bodies. */
    public static double[] energies(Force force, FieldLaw law, List<Body> bodies, double time, Predicate<Body> wanted) {
        Optional<Body> source =
                bodies.stream().filter(body -> isSource(law, body)).findFirst();
        boolean lapsed = law.source().isPresent() && source.isEmpty();
        Vector3 origin = source.map(Body::position).orElse(Vector3.ZERO);
        double sourceMass = source.map(Body::mass).orElse(0.0);
        return bodies.stream()
                .mapToDouble(body -> lapsed || !wanted.test(body) || !actsOn(force, law, body)
                        ? 0
                        : law.energy(FieldLaw.Site.of(body, body.position().minus(origin), sourceMass, time)))
                .toArray();
    }
}
