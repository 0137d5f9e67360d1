package dev.apsis.potentials.check;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.GeneralLaw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The tests of a general law. One that depends on velocity meets its energy only in the {@link RunCheck}. */
record GeneralChecks(GeneralLaw law, List<Body> bodies, Findings findings) {
    void check() {
        List<Body> withProbe = new ArrayList<>(bodies);
        withProbe.add(Body.of("test particle", 0).at(-1.4, -0.9, -0.3).moving(0.2, -0.5, 0.3));
        unchanged("test particles act on nothing", withProbe, UnaryOperator.identity());
        if (law.conserves().contains(Conserved.MOMENTUM)) {
            unchanged(Findings.TRANSLATION, moved(x -> x.plus(Trial.SHIFT), v -> v), a -> a);
        }
        if (law.conserves().contains(Conserved.ANGULAR_MOMENTUM)) {
            unchanged(Findings.ROTATION, moved(Trial::rotated, Trial::rotated), Trial::rotated);
        }
        if (!law.dependsOnVelocity()) {
            unchanged(
                    "independence of velocity",
                    moved(x -> x, v -> v.plus(Trial.SHIFT).times(2)),
                    a -> a);
            checkForces();
        }
    }

    private void checkForces() {
        List<Vector3> accelerations = law.accelerations(bodies);
        List<Vector3> forces = IntStream.range(0, bodies.size())
                .mapToObj(i -> accelerations.get(i).times(bodies.get(i).mass()))
                .toList();
        if (law.conserves().contains(Conserved.MOMENTUM)) {
            // Each force against the other two: a law may well leave one of the three bodies alone.
            int largest = forces.indexOf(Collections.max(forces, Comparator.comparingDouble(Vector3::norm)));
            Vector3 others = forces.get((largest + 1) % 3).plus(forces.get((largest + 2) % 3));
            findings.same(Findings.THIRD_LAW, forces.get(largest).times(-1), others);
        }
        if (law.conserves().contains(Conserved.ENERGY)) {
            for (int i = 0; i < bodies.size(); i++) {
                int body = i;
                for (Vector3 axis : Trial.AXES) {
                    findings.derivative(Findings.FORCE, -forces.get(i).dot(axis), t -> energyWith(body, axis.times(t)));
                }
            }
        }
    }

    private double energyWith(int index, Vector3 shift) {
        List<Body> shifted = new ArrayList<>(bodies);
        Body body = bodies.get(index);
        shifted.set(index, body.withMotion(body.position().plus(shift), body.velocity()));
        return law.energy(shifted);
    }

    private void unchanged(String test, List<Body> changed, UnaryOperator<Vector3> expected) {
        List<Vector3> before = law.accelerations(bodies);
        List<Vector3> after = law.accelerations(changed);
        for (int i = 0; i < before.size(); i++) {
            findings.same(test, expected.apply(before.get(i)), after.get(i));
        }
    }

    private List<Body> moved(UnaryOperator<Vector3> position, UnaryOperator<Vector3> velocity) {
        return bodies.stream()
                .map(body -> body.withMotion(position.apply(body.position()), velocity.apply(body.velocity())))
                .toList();
    }
}
