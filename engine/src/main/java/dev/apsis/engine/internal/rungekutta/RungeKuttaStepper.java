package dev.apsis.engine.internal.rungekutta;

import dev.apsis.engine.internal.forces.EvolvedVariable;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Variables;
import dev.apsis.engine.internal.stepper.Coordinates;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.method.Integrator;
import java.util.List;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.jspecify.annotations.Nullable;

/** The classical Runge-Kutta method. It is here for contrast, so it neither compensates its sums nor avoids garbage. */
public final class RungeKuttaStepper extends Stepper implements FirstOrderDifferentialEquations {
    private final ClassicalRungeKuttaIntegrator classical = new ClassicalRungeKuttaIntegrator(1);

    /** The arrays that make up the integrator's vector, in order. */
    private final List<double[]> parts;

    private final int size;
    private final double[] a;
    private double stepStart;

    public RungeKuttaStepper(ForceModel forces, Integrator integrator, double @Nullable [] displacement) {
        super(forces, Coordinates.cartesian(forces.layout()), integrator, displacement);
        parts = tangent == null
                ? List.of(phase.q(), phase.v())
                : List.of(phase.q(), phase.v(), tangent.q(), tangent.v());
        size = phase.q().length;
        a = new double[size];
    }

    @Override
    protected void advance(double step, long count) {
        double[] y = new double[getDimension()];
        for (int part = 0; part < parts.size(); part++) {
            System.arraycopy(parts.get(part), 0, y, part * size, size);
        }
        System.arraycopy(variables.values, 0, y, parts.size() * size, variables.values.length);
        for (long n = 0; n < count; n++) {
            stepStart = timeAfter(step, n);
            y = classical.singleStep(this, 0, y, step);
        }
        unpack(y);
    }

    @Override
    public int getDimension() {
        return parts.size() * size + variables.values.length;
    }

    @Override
    public void computeDerivatives(double time, double[] y, double[] rates) {
        unpack(y);
        Variables trial = forces.variables();
        trial.times[0] = stepStart + time;
        System.arraycopy(variables.values, 0, trial.values, 0, trial.values.length);
        forces.accelerate(phase.q(), phase.v(), a);
        System.arraycopy(trial.rates, 0, rates, parts.size() * size, trial.work < 0 ? 0 : trial.row);
        for (EvolvedVariable item : variables.evolving) {
            for (int part = 0; part < item.parts(); part++) {
                int index = variables.indexOf(item, part, 1, 0);
                rates[parts.size() * size + index] = trial.rates[index];
            }
        }
        System.arraycopy(phase.v(), 0, rates, 0, size);
        System.arraycopy(a, 0, rates, size, size);
        if (tangent != null) {
            forces.linearise(phase.q(), phase.v(), tangent.q(), tangent.v(), a);
            System.arraycopy(tangent.v(), 0, rates, 2 * size, size);
            System.arraycopy(a, 0, rates, 3 * size, size);
        }
    }

    private void unpack(double[] y) {
        System.arraycopy(y, parts.size() * size, variables.values, 0, variables.values.length);
        for (int part = 0; part < parts.size(); part++) {
            System.arraycopy(y, part * size, parts.get(part), 0, size);
        }
    }
}
