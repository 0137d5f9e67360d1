package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.body.Body;
import dev.apsis.scenarios.internal.files.De405;
import dev.apsis.scenarios.internal.files.Selection;
import dev.apsis.scenarios.internal.files.SkyFrame;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.text.Location;
import java.util.List;
import java.util.Set;

/**
 * The preset at J2000.
 *
 * @param chosen the names that the scenario takes
 * @param all those bodies and every other planet, all of which pull on them on their way to another date
 */
record SolarSystem(List<String> chosen, List<Body> all) {
    static final String EARTH = "Earth";
    static final String MOON = "Moon";
    static final String EARTH_AND_MOON = "EMB";

    private static final Set<String> ONLY_BY_NAME = Set.of(EARTH, MOON, "Pluto");

    static SolarSystem read(Fields entry, SkyFrame.Target target, Selection selection) {
        Location at = entry.at(BodyKeys.PRESET);
        List<Body> table = De405.bodies(target, at);
        List<String> chosen = table.stream()
                .map(Body::name)
                .filter(name -> selection.takes(name, List::of))
                .filter(name -> entry.has(BodyKeys.ONLY) || !ONLY_BY_NAME.contains(name))
                .toList();
        selection.requireAllSeen("The preset");
        boolean split = chosen.contains(EARTH) || chosen.contains(MOON);
        if (split && chosen.contains(EARTH_AND_MOON)) {
            throw entry.at(BodyKeys.ONLY)
                    .error(
                            "EMB is the Earth and the Moon in one, so they would count twice.",
                            "Take EMB or those two.");
        }
        return new SolarSystem(
                chosen,
                table.stream().filter(body -> pulls(body.name(), chosen, split)).toList());
    }

    private static boolean pulls(String name, List<String> chosen, boolean split) {
        return switch (name) {
            case EARTH, MOON -> split;
            case EARTH_AND_MOON -> !split;
            default -> chosen.contains(name) || !ONLY_BY_NAME.contains(name);
        };
    }
}
