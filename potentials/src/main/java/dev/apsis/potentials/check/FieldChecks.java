package dev.apsis.potentials.check;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.FieldLaw;
import java.util.List;

/** The tests of a field on one body. */
record FieldChecks(FieldLaw law, double mass, double sourceMass) {
    static void check(FieldLaw law, List<Body> bodies, Findings findings) {
        double sourceMass = law.source().isPresent() ? 1.9 : 0;
        for (Body body : bodies) {
            new FieldChecks(law, body.mass(), sourceMass).checkAt(body.position(), findings);
        }
    }

    private void checkAt(Vector3 place, Findings findings) {
        double[] h = new double[6];
        law.hessian(site(place), h);
        List<Vector3> rows =
                List.of(new Vector3(h[0], h[3], h[4]), new Vector3(h[3], h[1], h[5]), new Vector3(h[4], h[5], h[2]));
        for (int i = 0; i < rows.size(); i++) {
            Vector3 axis = Trial.AXES.get(i);
            findings.derivative(Findings.FORCE, gradient(place).dot(axis), t -> energy(place.plus(axis.times(t))));
            findings.derivative(Findings.SECOND_DERIVATIVE, rows.get(i), t -> gradient(place.plus(axis.times(t))));
        }
        if (law.conserves().contains(Conserved.ANGULAR_MOMENTUM)) {
            findings.same(Findings.ROTATION, Trial.rotated(gradient(place)), gradient(Trial.rotated(place)));
        }
        if (law.conserves().contains(Conserved.MOMENTUM) && law.source().isEmpty()) {
            findings.same(Findings.TRANSLATION, energy(place), energy(place.plus(Trial.SHIFT)));
        }
    }

    private double energy(Vector3 place) {
        return law.energy(site(place));
    }

    private Vector3 gradient(Vector3 place) {
        double[] gradient = new double[3];
        law.gradient(site(place), gradient);
        return new Vector3(gradient[0], gradient[1], gradient[2]);
    }

    private FieldLaw.Site site(Vector3 place) {
        return FieldLaw.Site.of(place, mass, sourceMass);
    }
}
