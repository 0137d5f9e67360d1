package dev.apsis.engine.method;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import java.util.List;
import java.util.Optional;

/** An integration method, and what it can do: a bundled {@link Method}, or a {@link CustomMethod}. */
public sealed interface IntegratorType permits Method, CustomMethod {
    /** Returns the name that scenarios and summaries use. */
    String id();

    /** Returns the classical order: the power of the step in the global error. */
    int order();

    /** Returns the papers that the method comes from. */
    List<String> references();

    /** Returns whether the method has a trait. */
    boolean has(MethodTrait trait);

    /** Returns whether the method chooses each step itself. */
    default boolean isAdaptive() {
        return has(MethodTrait.VARIABLE_STEP);
    }

    /** Returns the step that gives the accuracy that the method is chosen for, over the time in which the motion turns a radian. */
    double suitableStep();

    /** Returns the longest step that still resolves the motion, over that same time. */
    double longestStep();

    /** Returns the method whose accuracy this one has for a strong force that its Kepler drifts leave out. Without such drifts, that is itself. */
    default IntegratorType forKickedForces() {
        return this;
    }

    /** Returns why the method cannot take a system's bodies, or the way its laws are summed, if it cannot, and what will do. */
    Optional<String> refusal(BodySystem system);

    /** Returns why the method cannot find some events, if it cannot. */
    default Optional<String> refusalOfEvents(EventRules rules) {
        return has(MethodTrait.INDIVIDUAL_STEPS) ? BlockStepLimits.refusal(rules) : Optional.empty();
    }

    /** Returns why the method cannot follow a tangent vector under some laws, as MEGNO needs, if it cannot. */
    default Optional<String> refusalOfTangents(List<Force> forces) {
        if (has(MethodTrait.CLOSE_PASSES) || has(MethodTrait.INDIVIDUAL_STEPS)) {
            return Optional.of("MEGNO and tangent maps are not available with '" + id()
                    + "'. Use a symplectic method or 'adaptive'");
        }
        return forces.stream()
                .filter(force ->
                        force.usesTree() || force.variables().stream().anyMatch(name -> !name.equals(Body.WORK)))
                .findFirst()
                .map(force -> "MEGNO and tangent maps need smooth laws of the motion alone, but '" + force.name()
                        + (force.usesTree()
                                ? "' is summed by a tree. Use 'method: direct'"
                                : "' evolves variables of its own"));
    }
}
