package dev.apsis.engine.force;

import dev.apsis.engine.body.Body;
import java.util.List;

/** Calls a field for one body after the other, and adds the reaction on its source. */
final class FieldLoop implements ArrayLaw.Evaluator, FieldLaw.Site {

    private final FieldLaw law;
    private final List<String> names;
    private final double[] charges;
    private final int source;
    private final boolean reacts;
    private final double[] derivatives = new double[6];
    private BodyArrays arrays = BodyArrays.of(0, List.of(), List.of());
    private int body;

    FieldLoop(FieldLaw law, List<Body> bodies) {
        this.law = law;
        names = bodies.stream().map(Body::name).toList();
        charges = bodies.stream().mapToDouble(Body::charge).toArray();
        source = law.source().map(names::indexOf).orElse(-1);
        reacts = source >= 0 && !bodies.get(source).fixed();
    }

    @Override
    public void evaluate(BodyArrays bodies) {
        arrays = bodies;
        for (body = 0; body < bodies.count(); body++) {
            if (body != source) {
                law.gradient(this, derivatives);
                push(bodies, derivatives[0], derivatives[1], derivatives[2]);
                if (law.dependsOnTime()) {
                    bodies.rates(Body.WORK)[body] += (mass() > 0 ? mass() : 1) * law.energyRate(this);
                }
            }
        }
    }

    @Override
    public boolean linearise(BodyArrays bodies, BodyArrays change) {
        arrays = bodies;
        double[] h = derivatives;
        for (body = 0; body < bodies.count(); body++) {
            if (body != source) {
                law.hessian(this, h);
                double ex = relative(change.x()), ey = relative(change.y()), ez = relative(change.z());
                push(
                        change,
                        h[0] * ex + h[3] * ey + h[4] * ez,
                        h[3] * ex + h[1] * ey + h[5] * ez,
                        h[4] * ex + h[5] * ey + h[2] * ez);
            }
        }
        return true;
    }

    private double relative(double[] values) {
        return source < 0 ? values[body] : values[body] - values[source];
    }

    private void push(BodyArrays out, double gx, double gy, double gz) {
        add(out, body, -1, gx, gy, gz);
        if (reacts && mass() > 0) {
            add(out, source, mass() / sourceMass(), gx, gy, gz);
        }
    }

    private static void add(BodyArrays out, int entry, double scale, double x, double y, double z) {
        out.ax()[entry] += scale * x;
        out.ay()[entry] += scale * y;
        out.az()[entry] += scale * z;
    }

    @Override
    public double x() {
        return relative(arrays.x());
    }

    @Override
    public double y() {
        return relative(arrays.y());
    }

    @Override
    public double z() {
        return relative(arrays.z());
    }

    @Override
    public double mass() {
        return arrays.mass()[body];
    }

    @Override
    public double sourceMass() {
        return source < 0 ? 0 : arrays.mass()[source];
    }

    @Override
    public double time() {
        return arrays.time();
    }

    @Override
    public String name() {
        return law.isPerBody() ? names.get(body) : "";
    }

    @Override
    public double charge() {
        return charges[body];
    }
}
