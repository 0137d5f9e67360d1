package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.orbit.Orbits;
import dev.apsis.scenarios.error.ScenarioException;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Context;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A scenario's bodies in their order, by name, and with the primary that each was placed around. */
public final class BodyList {
    private final List<Body> bodies = new ArrayList<>();
    private final List<String> primaries = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private int heaviest = -1;

    public List<Body> bodies() {
        return Collections.unmodifiableList(bodies);
    }

    /** Returns the body with this name, or refuses the name. */
    public Body body(String name, Location at) {
        return bodies.get(indexOf(name, at));
    }

    /** Returns the body that this one was placed around, else the fixed or heaviest one, unless that is itself. */
    public Optional<Body> primaryOf(Body body) {
        Integer placedAround = indices.get(primaries.get(indexOf(body.name(), Location.of(""))));
        if (placedAround == null && heaviest < 0) {
            Comparator<Body> weight = Comparator.comparing(Body::fixed).thenComparingDouble(Body::mass);
            heaviest = indexOf(Collections.max(bodies, weight).name(), Location.of(""));
        }
        Body primary = bodies.get(placedAround != null ? placedAround : heaviest);
        boolean orbits = !primary.name().equals(body.name()) && (placedAround != null || !primary.isTestParticle());
        return orbits ? Optional.of(primary) : Optional.empty();
    }

    /** Returns the value of a numeric property. */
    public double read(BodyProperty property, List<Force> forces, Context context, Location at) {
        Body body = body(property.body(), at);
        try {
            return property.isElement()
                    ? property.read(Orbits.elements(body, requirePrimary(body, at), forces))
                    : property.read(body, context);
        } catch (IllegalArgumentException refusal) {
            throw at.error(refusal);
        }
    }

    /** Brings the centre of mass to rest at the origin. */
    public void centre(Location at) {
        if (bodies.stream().anyMatch(Body::fixed) || bodies.stream().allMatch(body -> body.mass() == 0)) {
            throw at.error(
                    "A system with a fixed body, or with no mass, has no barycentric frame.", "Use 'frame: as-given'.");
        }
        try {
            ReferenceFrames.moveCentreOfMass(bodies, Vector3.ZERO, Vector3.ZERO);
        } catch (IllegalArgumentException overflow) {
            throw at.error(overflow);
        }
    }

    /** Adds a body and returns its index. The primary's name may be empty. */
    int add(Body body, String primary, Location at) {
        requireRoom(bodies.size() + 1L, at);
        if (indices.putIfAbsent(body.name(), bodies.size()) != null) {
            throw repeatedName(body.name(), at);
        }
        bodies.add(body);
        primaries.add(primary);
        return bodies.size() - 1;
    }

    void set(int index, Body body) {
        if (bodies.set(index, body).mass() != body.mass() || body.fixed()) {
            heaviest = -1;
        }
    }

    int indexOf(String name, Location at) {
        Integer index = indices.get(name);
        if (index == null) {
            throw at.error(
                    "There is no body named " + Spelling.quote(name) + ".",
                    Spelling.suggest(name, bodies.stream().map(Body::name).toList()));
        }
        return index;
    }

    Body requirePrimary(Body body, Location at) {
        return primaryOf(body)
                .orElseThrow(() -> at.error("'" + body.name() + "' orbits nothing.", "Use its position or velocity."));
    }

    static ScenarioException repeatedName(String name, Location at) {
        return at.error(
                "Another body is also named " + Spelling.quote(name) + ".",
                "Rename one, or leave one out with 'only' or 'except'.");
    }

    static void requireRoom(long count, Location at) {
        if (count > BodyKeys.MAX_BODIES) {
            throw at.error("There are more than the limit of " + BodyKeys.MAX_BODIES + " bodies.", "Use fewer.");
        }
    }
}
