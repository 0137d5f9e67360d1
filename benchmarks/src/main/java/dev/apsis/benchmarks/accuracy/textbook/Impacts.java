package dev.apsis.benchmarks.accuracy.textbook;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.engine.body.Vector3;
import java.util.List;

/** What a collision does, from the conservation laws. */
final class Impacts {
    private Impacts() {}

    static List<Body> merge(List<Body> bodies, String lighter, String heavier) {
        State state = new State(0, bodies);
        Body lost = state.body(lighter), kept = state.body(heavier), centre = Body.barycentre(List.of(kept, lost));
        double volume =
                StrictMath.pow(kept.radius(), 3) + (lost.isTestParticle() ? 0 : StrictMath.pow(lost.radius(), 3));
        Body merged = (kept.fixed() ? kept : kept.withMotion(centre.position(), centre.velocity()))
                .withMass(centre.mass())
                .withCharge(centre.charge())
                .withRadius(StrictMath.cbrt(volume));
        // A spinning survivor takes up the pair's angular momentum. The problems give every body an inertia of 0.4.
        Vector3 orbital = lost.position()
                .minus(kept.position())
                .cross(lost.velocity().minus(kept.velocity()))
                .times(lost.mass() * kept.mass() / centre.mass());
        Vector3 spin = Particle.spinOf(kept)
                .times(inertia(kept))
                .plus(Particle.spinOf(lost).times(inertia(lost)))
                .plus(orbital)
                .times(1 / inertia(merged));
        Body survivor = Particle.spinOf(kept).norm() > 0 ? Particle.withSpin(merged, spin) : merged;
        return bodies.stream()
                .filter(body -> !body.equals(lost))
                .map(body -> body.equals(kept) ? survivor : body)
                .toList();
    }

    static List<Body> bounce(List<Body> bodies, String lighter, String heavier, double restitution) {
        State state = new State(0, bodies);
        Body one = state.body(lighter), two = state.body(heavier);
        Vector3 d = one.position().minus(two.position());
        Vector3 change = d.times(
                -(1 + restitution) * one.velocity().minus(two.velocity()).dot(d) / d.dot(d));
        double share = two.fixed() ? 1 : two.mass() / (one.mass() + two.mass());
        return bodies.stream()
                .map(body -> body.withMotion(
                        body.position(),
                        body.velocity()
                                .plus(change.times(body.equals(one) ? share : body.equals(two) ? share - 1 : 0))))
                .toList();
    }

    private static double inertia(Body body) {
        return 0.4 * body.mass() * body.radius() * body.radius();
    }
}
