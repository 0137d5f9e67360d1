package dev.apsis.engine.internal.trajectory;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.internal.collocation.AdaptiveStepper;
import dev.apsis.engine.internal.collocation.GaussStepper;
import dev.apsis.engine.internal.forces.ForceModel;
import dev.apsis.engine.internal.forces.Layout;
import dev.apsis.engine.internal.forces.StepFailure;
import dev.apsis.engine.internal.kernel.Phase;
import dev.apsis.engine.internal.parallel.Workers;
import dev.apsis.engine.internal.splitting.SplittingStepper;
import dev.apsis.engine.internal.stepper.Cartesian;
import dev.apsis.engine.internal.stepper.Motions;
import dev.apsis.engine.internal.stepper.RungeKuttaStepper;
import dev.apsis.engine.internal.stepper.Stepper;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything about an integration but its bodies. */
public record Setup(List<Force> forces, Integrator integrator, Workers workers) {
    /** Refuses a method that cannot take the laws, or tangent equations that do not exist. */
    public void validate(boolean withTangent) {
        for (Force force : forces) {
            if (force.law().dependsOnVelocity() && !integrator.method().takesVelocityLaws()) {
                String suited = Arrays.stream(Method.values())
                        .filter(Method::takesVelocityLaws)
                        .map(Method::id)
                        .collect(Collectors.joining(", "));
                throw new IllegalArgumentException("'" + force.name() + "' depends on velocity, which '"
                        + integrator.method().id() + "' cannot integrate. Use one of: " + suited);
            }
            if (withTangent && (force.law().dependsOnVelocity() || isTree(force))) {
                throw new IllegalArgumentException("MEGNO and tangent maps need smooth laws of position alone, but '"
                        + force.name() + (isTree(force) ? "' is summed by a tree" : "' depends on velocity"));
            }
        }
    }

    /** Returns why the forces fail on bodies that share a point. A first drift would hide that by parting them. */
    Optional<String> faultIn(List<Body> bodies) {
        long[] places = bodies.stream()
                .map(Body::position)
                .mapToLong(at -> 31 * (31 * bits(at.x()) + bits(at.y())) + bits(at.z()))
                .sorted()
                .toArray();
        if (IntStream.range(1, places.length).noneMatch(i -> places[i] == places[i - 1])) {
            return Optional.empty();
        }
        ForceModel model = model(bodies);
        Phase phase = new Cartesian(model.layout()).state(Motions.of(bodies));
        model.checkEachLaw(true);
        try {
            model.accelerate(phase.q(), phase.v(), new double[phase.q().length]);
            return Optional.empty();
        } catch (StepFailure failure) {
            return Optional.of(failure.reason());
        }
    }

    boolean usesTree() {
        return forces.stream().anyMatch(Setup::isTree);
    }

    Setup onOneThread() {
        return new Setup(forces, integrator, new Workers(1));
    }

    Stepper stepper(List<Body> bodies, double @Nullable [] displacement) {
        return switch (integrator.method()) {
            case GAUSS_LEGENDRE -> new GaussStepper(model(bodies), displacement);
            case ADAPTIVE -> new AdaptiveStepper(model(bodies), integrator, displacement);
            case RUNGE_KUTTA_4 -> new RungeKuttaStepper(model(bodies), displacement);
            default -> SplittingStepper.of(bodies, forces, integrator, displacement, workers);
        };
    }

    private ForceModel model(List<Body> bodies) {
        return new ForceModel(Layout.of(bodies), forces, workers);
    }

    /** Adding zero makes both zeros one. */
    private static long bits(double value) {
        return Double.doubleToLongBits(value + 0.0);
    }

    private static boolean isTree(Force force) {
        return force.law() instanceof InverseSquare law && law.openingAngle() > 0;
    }
}
