package dev.apsis.potentials.check;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.potentials.Constants;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The bodies on which laws are tried. Nothing about them is 1, 0 or symmetric, so that no slip can hide. */
final class Trial {
    static final Constants CONSTANTS = new Constants(1.3, 0.7, OptionalDouble.empty());
    static final List<String> NAMES = List.of("A", "B", "C");
    static final Vector3 SHIFT = new Vector3(0.37, -0.21, 0.53);
    static final List<Vector3> AXES = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    private Trial() {}

    /** Returns three bodies, which take the wanted names first. */
    static List<Body> bodies(List<String> wanted) {
        List<String> names =
                Stream.concat(wanted.stream(), NAMES.stream()).distinct().toList();
        return List.of(
                Body.of(names.get(0), 1.7).withCharge(0.8).at(0.61, -0.47, 0.29).moving(0.11, 0.27, -0.08),
                Body.of(names.get(1), 0.6)
                        .withCharge(-1.3)
                        .at(-0.83, 0.56, 0.74)
                        .moving(-0.43, -0.61, 0.19),
                Body.of(names.get(2), 0.35)
                        .withCharge(0.45)
                        .at(1.22, 1.31, -0.68)
                        .moving(-0.52, 0.33, 0.41));
    }

    /** Rotates by 0.9 radians about an axis that is none of x, y and z. */
    static Vector3 rotated(Vector3 v) {
        Vector3 axis = new Vector3(2, -3, 6).times(1.0 / 7);
        double cos = StrictMath.cos(0.9);
        return v.times(cos).plus(axis.cross(v).times(StrictMath.sin(0.9))).plus(axis.times(axis.dot(v) * (1 - cos)));
    }
}
