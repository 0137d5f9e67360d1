package dev.apsis.engine.internal.forces;

import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.GeneralLaw;
import java.util.Arrays;

/** A general law, which sees the state arrays through its own numbering of the bodies. */
final class GeneralTerm implements Term, GeneralLaw.Motion {
    /** The relative displacement that balances truncation and round-off in a central difference. */
    private static final double DIFFERENCE = 0x1p-18;

    private final Layout layout;
    private final int stride;
    private final int[] slots;
    private final GeneralLaw.Accelerator accelerator;
    private final double[] displaced;
    private double[] q;
    private double[] v;
    private double[] a;
    private double scale = 1;

    GeneralTerm(Layout layout, Force force, GeneralLaw law) {
        this.layout = layout;
        stride = layout.stride();
        slots = layout.slotsOf(force::covers);
        accelerator = law.actingOn(Arrays.stream(slots).mapToObj(layout::bodyIn).toList());
        displaced = new double[law.dependsOnVelocity() ? 0 : 3 * stride];
        q = v = a = displaced;
    }

    @Override
    public void accelerate(double[] q, double[] v, double[] a) {
        addScaled(q, v, 1, a);
    }

    /** A general law gives no second derivative, so this takes a central difference, good to about ten digits. */
    @Override
    public void linearise(double[] q, double[] dq, double[] da) {
        double size = 0, shift = 0;
        for (int slot : slots) {
            for (int i = slot; i < q.length; i += stride) {
                size = Math.max(size, Math.abs(q[i]));
                shift = Math.max(shift, Math.abs(dq[i]));
            }
        }
        if (shift == 0) {
            return;
        }
        double amount = DIFFERENCE * (size == 0 ? 1 : size) / shift;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int i = 0; i < q.length; i++) {
                displaced[i] = q[i] + sign * amount * dq[i];
            }
            addScaled(displaced, displaced, sign / (2 * amount), da);
        }
    }

    private void addScaled(double[] q, double[] v, double scale, double[] a) {
        this.q = q;
        this.v = v;
        this.a = a;
        this.scale = scale;
        accelerator.accelerate(this);
    }

    @Override
    public double x(int body) {
        return q[slots[body]];
    }

    @Override
    public double y(int body) {
        return q[slots[body] + stride];
    }

    @Override
    public double z(int body) {
        return q[slots[body] + 2 * stride];
    }

    @Override
    public double vx(int body) {
        return v[slots[body]];
    }

    @Override
    public double vy(int body) {
        return v[slots[body] + stride];
    }

    @Override
    public double vz(int body) {
        return v[slots[body] + 2 * stride];
    }

    @Override
    public void add(int body, double ax, double ay, double az) {
        if (layout.moves(slots[body])) {
            PairMembers.add(a, slots[body], scale, ax, ay, az);
        }
    }
}
