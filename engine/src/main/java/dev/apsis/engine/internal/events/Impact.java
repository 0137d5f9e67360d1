package dev.apsis.engine.internal.events;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import java.util.List;

/** What a collision makes of two bodies. */
final class Impact {
    private Impact() {}

    /** Returns whether the first body gives way to the second: to a fixed one, else a heavier, else an earlier. */
    static boolean yields(List<Body> bodies, int first, int second) {
        Body one = bodies.get(first), another = bodies.get(second);
        if (one.fixed() != another.fixed()) {
            return another.fixed();
        }
        return one.mass() != another.mass() ? one.mass() < another.mass() : first > second;
    }

    /** Returns the survivor with the mass, charge, momentum and volume of both. */
    static Body merged(Body survivor, Body absorbed) {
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
                survivor.fixed());
    }

    /** Returns the light body and then the heavy one, with their relative motion along the line of centres reversed. */
    static List<Body> bounced(Body light, Body heavy) {
        Separation separation = Separation.between(light, heavy);
        Vector3 reversal = separation
                .position()
                .times(2 * separation.opening() / separation.position().dot(separation.position()));
        double share = recoil(heavy, light);
        return List.of(
                light.withMotion(light.position(), light.velocity().minus(reversal.times(1 - share))),
                heavy.withMotion(heavy.position(), heavy.velocity().plus(reversal.times(share))));
    }

    /** Returns the share of a relative change that falls to the heavy body. */
    private static double recoil(Body heavy, Body light) {
        return heavy.fixed() ? 0 : light.mass() / (heavy.mass() + light.mass());
    }

    private static double cube(double value) {
        return value * value * value;
    }
}
