package dev.apsis.potentials.check;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodyArrays;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.FieldLaw;
import java.util.List;
import java.util.Optional;

/** The tests of a field on one body. */
record FieldChecks(FieldLaw law, Body body, double sourceMass) {

    static void check(FieldLaw law, List<Body> bodies, Findings findings) {
        Optional<Body> source = bodies.stream()
                .filter(body -> law.source().equals(Optional.of(body.name())))
                .findAny();
        BodyArrays arrays = BodyArrays.of(Trial.TIME, bodies, List.of(Body.WORK));
        law.prepare(bodies).evaluate(arrays);
        for (Body body : bodies) {
            FieldChecks checks =
                    new FieldChecks(law, body, source.map(Body::mass).orElse(0.0));
            Vector3 place = body.position(), first = checks.gradient(place);
            checks.checkAt(place, 1, findings);
            checks.checkSymmetries(place, findings);
            for (double r : Findings.DECADES) {
                Vector3 far = place.times(r / place.norm());
                findings.atDistance(
                        r, () -> Trial.isModerate(checks.energy(far)), () -> checks.checkAt(far, r, findings));
            }
            findings.repeats(first, checks.gradient(place));
            if (!source.equals(Optional.of(body))) {
                findings.same(
                        "block of forces against single ones",
                        arrays.acceleration(bodies.indexOf(body)).times(-1),
                        checks.gradient(place.minus(source.map(Body::position).orElse(Vector3.ZERO))));
            }
        }
    }

    private void checkAt(Vector3 place, double distance, Findings findings) {
        double[] h = new double[6];
        law.hessian(site(place, 0), h);
        findings.force(gradient(place));
        List<Vector3> rows =
                List.of(new Vector3(h[0], h[3], h[4]), new Vector3(h[3], h[1], h[5]), new Vector3(h[4], h[5], h[2]));
        for (int i = 0; i < rows.size(); i++) {
            Vector3 axis = Trial.AXES.get(i);
            findings.derivative(
                    Findings.FORCE, distance, gradient(place).dot(axis), t -> energy(place.plus(axis.times(t))));
            findings.derivative(
                    Findings.SECOND_DERIVATIVE, distance, rows.get(i), t -> gradient(place.plus(axis.times(t))));
        }
    }

    private void checkSymmetries(Vector3 place, Findings findings) {
        if (law.conserves().contains(Conserved.ANGULAR_MOMENTUM)) {
            findings.same(Findings.ROTATION, Trial.rotated(gradient(place)), gradient(Trial.rotated(place)));
        }
        if (law.conserves().contains(Conserved.MOMENTUM) && law.source().isEmpty()) {
            findings.same(Findings.TRANSLATION, energy(place), energy(place.plus(Trial.SHIFT)));
        }
        if (law.dependsOnTime()) {
            findings.derivative(
                    Findings.TIME_DERIVATIVE, 1, law.energyRate(site(place, 0)), t -> law.energy(site(place, t)));
        } else {
            findings.same("independence of time", energy(place), law.energy(site(place, 1)));
        }
    }

    private double energy(Vector3 place) {
        return law.energy(site(place, 0));
    }

    private Vector3 gradient(Vector3 place) {
        double[] gradient = new double[3];
        law.gradient(site(place, 0), gradient);
        return new Vector3(gradient[0], gradient[1], gradient[2]);
    }

    private FieldLaw.Site site(Vector3 place, double later) {
        return FieldLaw.Site.of(body, place, sourceMass, Trial.TIME + later);
    }
}
