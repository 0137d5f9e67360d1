package dev.apsis.scenarios;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.scenarios.internal.bodies.BodyList;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.keys.ScenarioKeys;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Remarks;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the key {@code events}. */
final class EventReader {
    private EventReader() {}

    static EventRules read(
            Fields events, BodyList bodyList, List<Pair> tracked, MeasureReader measures, Remarks remarks) {
        Optional<EventRules.Collision> collisions = events.find(ScenarioKeys.COLLISIONS)
                .map(word -> EventRules.Collision.valueOf(word.toUpperCase(Locale.ROOT)));
        if (collisions.isPresent() && bodyList.bodies().stream().allMatch(body -> body.radius() == 0)) {
            remarks.warn("No body has a 'radius', so none can collide.");
        }
        double restitution = events.get(ScenarioKeys.RESTITUTION);
        if (restitution > 1) {
            throw events.at(ScenarioKeys.RESTITUTION)
                    .error("A bounce cannot gain speed.", "Give a restitution from 0 to 1.");
        }
        boolean bounces = collisions.equals(Optional.of(EventRules.Collision.BOUNCE));
        if (restitution != 1 && !bounces) {
            remarks.warn("'restitution' is ignored, because only 'collisions: bounce' has it.");
        }
        return new EventRules(
                collisions,
                events.find(ScenarioKeys.ESCAPE).map(escape -> escape(escape, bodyList)),
                events.find(ScenarioKeys.ENCOUNTERS).map(encounters -> encounters(encounters, bodyList)),
                events.get(ScenarioKeys.APSIDES) ? tracked : List.of(),
                bounces ? restitution : 1,
                events.find(ScenarioKeys.TRANSITS).map(transits -> transits(transits, bodyList, remarks)),
                measures.conditions(events.get(ScenarioKeys.WHEN)),
                measures.columns());
    }

    private static EventRules.Escape escape(Fields escape, BodyList bodyList) {
        Location at = escape.at(ScenarioKeys.ESCAPE_FROM);
        List<String> from = escape.find(ScenarioKeys.ESCAPE_FROM).orElse(List.of());
        if (!from.isEmpty() && bodyList.barycentre(from, at).isTestParticle()) {
            throw at.error(
                    "Escapes cannot be measured from a test particle.", "Name a body that has mass or is fixed.");
        }
        boolean unbound = escape.get(ScenarioKeys.ESCAPE_UNBOUND);
        if (unbound && bodyList.forces().stream().noneMatch(force -> force.law() instanceof InverseSquare)) {
            throw escape.at(ScenarioKeys.ESCAPE_UNBOUND)
                    .error("'unbound' is judged by the inverse-square laws, and there is none.", "Remove it.");
        }
        return new EventRules.Escape(
                escape.get(ScenarioKeys.ESCAPE_DISTANCE),
                escape.get(ScenarioKeys.ESCAPE_ACTION).equals("stop"),
                from.isEmpty() ? from : bodyList.members(from, at),
                unbound);
    }

    private static EventRules.Encounters encounters(Fields encounters, BodyList bodyList) {
        Optional<String> with = encounters.find(ScenarioKeys.ENCOUNTER_WITH);
        with.ifPresent(name -> bodyList.body(name, encounters.at(ScenarioKeys.ENCOUNTER_WITH)));
        Optional<Double> hillRadii = encounters.find(ScenarioKeys.ENCOUNTER_HILL_RADII);
        if (hillRadii.isEmpty() && !encounters.has(ScenarioKeys.ENCOUNTER_DISTANCE)) {
            throw encounters.node().at().error("The key 'distance' is missing.", "Give 'distance' or 'hill_radii'.");
        }
        if (hillRadii.isPresent()
                && bodyList.bodies().stream().filter(body -> body.mass() > 0).count() < 2) {
            throw encounters
                    .at(ScenarioKeys.ENCOUNTER_HILL_RADII)
                    .error("Hill radii need a star and another body with mass.", "Give a 'distance'.");
        }
        return new EventRules.Encounters(
                hillRadii.orElseGet(() -> encounters.get(ScenarioKeys.ENCOUNTER_DISTANCE)),
                with,
                hillRadii.isPresent(),
                encounters.get(ScenarioKeys.LOG_OR_STOP).equals("stop"));
    }

    private static EventRules.Transits transits(Fields transits, BodyList bodyList, Remarks remarks) {
        Body star = bodyList.body(transits.get(ScenarioKeys.TRANSIT_STAR), transits.at(ScenarioKeys.TRANSIT_STAR));
        Vector3 toward = transits.get(ScenarioKeys.TOWARD);
        if (toward.norm() == 0) {
            throw transits.at(ScenarioKeys.TOWARD).error("This is no direction.", "Write one such as [0, 0, 1].");
        }
        if (bodyList.bodies().stream()
                .allMatch(body -> body.position().minus(star.position()).dot(toward) == 0
                        && body.velocity().minus(star.velocity()).dot(toward) == 0)) {
            remarks.warn(
                    "The orbits are seen face on, so nothing transits. Give them an inclination of 90, or put 'toward' in their plane.");
        }
        return new EventRules.Transits(star.name(), toward);
    }
}
