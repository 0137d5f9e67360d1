package dev.apsis.engine.internal.collocation;

import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.stepper.Coordinates;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.method.Integrator;

/** The implicit Gauss-Legendre method of order 16 at a fixed step, with its stages in vector lanes. */
public final class GaussStepper extends Stepper {

    private final Collocation collocation;

    public GaussStepper(ForceModel forces, Integrator integrator, double[][] displacements) {
        super(forces, Coordinates.cartesian(forces.layout()), integrator, displacements);
        collocation = new Collocation(forces, phase, tangents, variables, state);
    }

    @Override
    protected void advance(double step, long count) {
        for (long n = 0; n < count; n++) {
            if (!collocation.solve(clock().timeAfter(step, n), step)) {
                throw collocation.tooLarge(collocation.stages, step);
            }
            collocation.apply(step);
        }
    }

    /** Returns the factor by which the step last solved should change to meet a tolerance. */
    public double factor(StepError error, double step) {
        return collocation.factor(error, step, 0);
    }
}
