package dev.apsis.potentials.internal.laws;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.potentials.Dimension;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.Potential;
import java.util.List;
import java.util.Set;

/** Friction against a medium at rest: a = -rate v. */
record Drag(double rate) implements GeneralLaw {
    static Potential potential() {
        Parameter<Double> rate = Parameter.number(
                        "rate", Dimension.NONE.per(Dimension.TIME), "The inverse of the time in which speed falls by e")
                .notNegative();
        return Potential.of(
                "Linear drag, with acceleration -rate v; depends on velocity",
                arguments -> new Drag(arguments.get(rate)),
                rate);
    }

    @Override
    public boolean dependsOnVelocity() {
        return true;
    }

    @Override
    public Set<Conserved> conserves() {
        return Set.of();
    }

    @Override
    public Accelerator actingOn(List<Body> bodies) {
        int count = bodies.size();
        return motion -> {
            for (int i = 0; i < count; i++) {
                motion.add(i, -rate * motion.vx(i), -rate * motion.vy(i), -rate * motion.vz(i));
            }
        };
    }
}
