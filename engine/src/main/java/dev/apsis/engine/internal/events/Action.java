package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.event.Event;
import dev.apsis.engine.event.EventRules;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an event does to the system. */
enum Action {
    NOTHING,
    REMOVE,
    MERGE,
    BOUNCE,
    STOP;

    static Action of(Event.Kind kind, EventRules rules) {
        return switch (kind) {
            case ENCOUNTER, PERIAPSIS, APOAPSIS -> NOTHING;
            case ESCAPE -> rules.escape().orElseThrow().stops() ? STOP : REMOVE;
            case COLLISION ->
                switch (rules.collisions().orElseThrow()) {
                    case MERGE -> MERGE;
                    case BOUNCE -> BOUNCE;
                    case STOP -> STOP;
                };
        };
    }

    /** Returns whether the body just disappears, with no effect on any other. */
    boolean onlyRemoves(Body body) {
        return body.isTestParticle() && (this == REMOVE || (this == MERGE && body.charge() == 0));
    }

    /** Changes the bodies in place. One that ceases to exist becomes null. */
    void apply(@Nullable Body[] bodies, int body, int other) {
        if (this == MERGE) {
            bodies[other] = Impact.merged(Objects.requireNonNull(bodies[other]), Objects.requireNonNull(bodies[body]));
        } else if (this == BOUNCE) {
            List<Body> bounced =
                    Impact.bounced(Objects.requireNonNull(bodies[body]), Objects.requireNonNull(bodies[other]));
            bodies[body] = bounced.get(0);
            bodies[other] = bounced.get(1);
        }
        if (this == MERGE || this == REMOVE) {
            bodies[body] = null;
        }
    }
}
