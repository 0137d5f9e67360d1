package dev.apsis.runner.internal.report;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Force;
import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.scenarios.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which bodies the 3D view shows.
 *
 * @param leads those that have a name and a trail
 * @param crowd an even sample of the rest, which are dots
 */
record ShownBodies(Scenario scenario, List<Body> leads, List<Body> crowd) {
    private static final int MOST_LEADS = 40;
    private static final int LEADS_IN_A_CROWD = 12;
    private static final int PARTICLES_IN_A_CROWD = 2;
    private static final int MOST_IN_THE_CROWD = 3000;

    /** Among many bodies, the leads are the heaviest that are tracked or stand out, then a few tracked particles. */
    static ShownBodies of(Scenario scenario) {
        List<Body> bodies = scenario.system().bodies();
        if (bodies.size() <= MOST_LEADS) {
            return new ShownBodies(scenario, bodies, List.of());
        }
        double typicalMass = bodies.get(bodies.size() / 2).mass();
        Set<String> tracked = scenario.tracked().stream()
                .flatMap(pair -> Stream.concat(pair.primaries().stream(), pair.bodies().stream()))
                .collect(Collectors.toSet());
        Stream<Body> massive = bodies.stream()
                .filter(body -> body.mass() > (tracked.contains(body.name()) ? 0 : 10 * typicalMass))
                .sorted(Comparator.comparingDouble(body -> -body.mass()));
        Stream<Body> particles = bodies.stream()
                .filter(body -> body.mass() == 0 && tracked.contains(body.name()))
                .limit(PARTICLES_IN_A_CROWD);
        Set<String> names = Stream.concat(massive, particles)
                .limit(LEADS_IN_A_CROWD)
                .map(Body::name)
                .collect(Collectors.toSet());
        int stride = (bodies.size() - 1) / MOST_IN_THE_CROWD + 1;
        return new ShownBodies(
                scenario,
                bodies.stream().filter(body -> names.contains(body.name())).toList(),
                IntStream.iterate(0, i -> i < bodies.size(), i -> i + stride)
                        .mapToObj(bodies::get)
                        .filter(body -> !names.contains(body.name()))
                        .toList());
    }

    /** Returns the lead that another is tracked around, if that is the weightier of the two, so that no chain loops. */
    Optional<Body> primaryOf(Body body) {
        Comparator<Body> weight = Comparator.comparing(Body::fixed)
                .thenComparingDouble(Body::mass)
                .thenComparingInt(lead -> -leads.indexOf(lead));
        return scenario.tracked().stream()
                .filter(pair -> pair.body().equals(body.name()))
                .flatMap(pair -> leads.stream().filter(lead -> lead.name().equals(pair.around())))
                .filter(primary -> weight.compare(primary, body) > 0)
                .findFirst();
    }

    double keplerConstant(Body body, Body primary) {
        return Force.keplerConstant(scenario.system().forces(), body, primary);
    }

    List<JsonObject> describeLeads() {
        return leads.stream()
                .map(body -> new JsonObject()
                        .put("name", Excerpt.name(body.name()))
                        .put("mass", body.mass())
                        .put("fixed", body.fixed())
                        .put("primary", primaryOf(body).map(leads::indexOf))
                        .put("k", primaryOf(body).map(primary -> keplerConstant(body, primary))))
                .toList();
    }
}
