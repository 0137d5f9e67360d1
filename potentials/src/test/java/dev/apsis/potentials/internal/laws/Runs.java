package dev.apsis.potentials.internal.laws;

import dev.apsis.engine.Simulation;
import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Integrator;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.Constants;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Short runs under bundled potentials, in natural units. */
final class Runs {
    private Runs() {}

    static List<Force> potential(String type, Map<String, ?> values, String... between) {
        return Catalogue.bundled().forces(type, values, Constants.NATURAL, Set.of(between));
    }

    static List<Force> both(List<Force> first, List<Force> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    static List<Force> withGravity(List<Force> forces) {
        return both(potential("kepler", Map.of()), forces);
    }

    static State after(double time, List<Force> forces, Body... bodies) {
        return Simulation.of(new BodySystem(List.of(bodies), forces), Integrator.adaptive())
                .advanceTo(time);
    }
}
