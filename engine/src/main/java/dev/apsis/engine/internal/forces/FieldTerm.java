package dev.apsis.engine.internal.forces;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import java.util.Arrays;
import java.util.Optional;

/** A field on each body, with the reaction on its source. */
public final class FieldTerm implements Term, FieldLaw.Site {
    private final FieldLaw law;
    private final Layout layout;
    private final int source;
    private final double sourceMass;
    private final int[] targets;
    private final double[] masses;
    private final double[] derivatives = new double[6];
    private double x;
    private double y;
    private double z;
    private double mass;

    FieldTerm(Layout layout, Force force, FieldLaw law) {
        this.law = law;
        this.layout = layout;
        int[] named = layout.slotsOf(body -> isSource(law, body));
        source = named.length == 0 ? -1 : named[0];
        sourceMass = source < 0 ? 0 : layout.bodyIn(source).mass();
        targets =
                law.source().isPresent() && source < 0 ? new int[0] : layout.slotsOf(body -> actsOn(force, law, body));
        masses = Arrays.stream(targets)
                .mapToDouble(slot -> layout.bodyIn(slot).mass())
                .toArray();
    }

    /** Returns the name of the body that carries a force, if that is a field with a source. */
    public static Optional<String> source(Force force) {
        return force.law() instanceof FieldLaw field ? field.source() : Optional.empty();
    }

    /** Returns whether a body is the source of a field. */
    public static boolean isSource(FieldLaw law, Body body) {
        return law.source().filter(body.name()::equals).isPresent();
    }

    /** Returns whether a field counts for a body. Without a source, a fixed one would add a constant, perhaps infinite. */
    public static boolean actsOn(Force force, FieldLaw law, Body body) {
        return force.covers(body) && !isSource(law, body) && (law.source().isPresent() || !body.fixed());
    }

    @Override
    public void accelerate(double[] q, double[] v, double[] a) {
        for (int i = 0; i < targets.length; i++) {
            visit(q, i);
            law.gradient(this, derivatives);
            push(a, targets[i], derivatives[0], derivatives[1], derivatives[2]);
        }
    }

    @Override
    public void linearise(double[] q, double[] dq, double[] da) {
        double[] h = derivatives;
        for (int i = 0; i < targets.length; i++) {
            visit(q, i);
            law.hessian(this, h);
            double ex = relative(dq, targets[i], 0), ey = relative(dq, targets[i], 1), ez = relative(dq, targets[i], 2);
            push(
                    da,
                    targets[i],
                    h[0] * ex + h[3] * ey + h[4] * ez,
                    h[3] * ex + h[1] * ey + h[5] * ez,
                    h[4] * ex + h[5] * ey + h[2] * ez);
        }
    }

    private void visit(double[] q, int target) {
        x = relative(q, targets[target], 0);
        y = relative(q, targets[target], 1);
        z = relative(q, targets[target], 2);
        mass = masses[target];
    }

    private double relative(double[] q, int slot, int axis) {
        int first = axis * layout.stride();
        return source < 0 ? q[first + slot] : q[first + slot] - q[first + source];
    }

    private void push(double[] a, int slot, double gx, double gy, double gz) {
        if (layout.moves(slot)) {
            PairMembers.add(a, slot, -1, gx, gy, gz);
        }
        if (source >= 0 && mass > 0 && layout.moves(source)) {
            PairMembers.add(a, source, mass / sourceMass, gx, gy, gz);
        }
    }

    @Override
    public double x() {
        return x;
    }

    @Override
    public double y() {
        return y;
    }

    @Override
    public double z() {
        return z;
    }

    @Override
    public double mass() {
        return mass;
    }

    @Override
    public double sourceMass() {
        return sourceMass;
    }
}
