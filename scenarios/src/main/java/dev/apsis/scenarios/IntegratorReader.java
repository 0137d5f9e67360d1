package dev.apsis.scenarios;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.method.Automatic;
import dev.apsis.engine.method.Integrator;
import dev.apsis.engine.method.Method;
import dev.apsis.scenarios.internal.advice.Advisor;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.keys.Key;
import dev.apsis.scenarios.internal.keys.ScenarioKeys;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Remarks;
import dev.apsis.scenarios.internal.units.UnitSystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the key {@code integrator}, and chooses what it leaves out. */
final class IntegratorReader {
    /** Past this, the step count times the step no longer tells two steps apart. */
    private static final double MAX_STEPS = 0x1p52;

    private final Fields keys;
    private final Advisor advisor;
    private final UnitSystem units;
    private final Remarks remarks;

    private IntegratorReader(Fields keys, Advisor advisor, Remarks remarks) {
        this.keys = keys;
        this.advisor = advisor;
        this.units = keys.context().units();
        this.remarks = remarks;
    }

    static Integrator read(
            Fields scenario, BodySystem system, EventRules events, Map<Quantity, Double> limits, Remarks remarks) {
        Fields keys = scenario.get(ScenarioKeys.INTEGRATOR);
        double duration = scenario.get(ScenarioKeys.DURATION);
        Advisor advisor = new Advisor(
                system,
                events,
                limits,
                scenario.has(ScenarioKeys.CHAOS),
                duration,
                keys.context().units());
        IntegratorReader reader = new IntegratorReader(keys, advisor, remarks);
        Method method = reader.method();
        reader.requireSuited(method, system);
        if (scenario.has(ScenarioKeys.CHAOS)) {
            requireTangents(method, system, scenario);
        }
        double step = reader.step(method, duration);
        advisor.warning(method, step).ifPresent(remarks::warn);
        try {
            return new Integrator(
                    method,
                    step,
                    reader.setting(ScenarioKeys.TOLERANCE, Method.ADAPTIVE, method, Integrator.DEFAULT_TOLERANCE),
                    reader.setting(ScenarioKeys.CORRECTOR, Method.WISDOM_HOLMAN, method, true),
                    reader.setting(ScenarioKeys.HILL_RADII, Method.HYBRID, method, Integrator.DEFAULT_HILL_RADII),
                    reader.automatic(method, step));
        } catch (IllegalArgumentException refusal) {
            throw keys.at(ScenarioKeys.TOLERANCE).error(refusal);
        }
    }

    private Method method() {
        Optional<Method> given = keys.find(ScenarioKeys.METHOD).flatMap(Method::withId);
        if (given.isPresent()) {
            return given.get();
        }
        Advisor.Choice<Method> choice = keys.has(ScenarioKeys.TOLERANCE)
                ? new Advisor.Choice<>(Method.ADAPTIVE, "a tolerance is given")
                : advisor.method(keys.has(ScenarioKeys.STEP));
        remarks.note("Chose the integrator " + choice.value().id() + ", because " + choice.reason() + ".");
        return choice.value();
    }

    private double step(Method method, double duration) {
        Optional<Double> given = keys.find(ScenarioKeys.STEP);
        if (method == Method.ADAPTIVE) {
            return given.orElse(0.0);
        }
        double step = given.orElseGet(() -> chosenStep(method));
        if (Math.abs(duration) / step > MAX_STEPS) {
            throw keys.at(ScenarioKeys.STEP)
                    .error(
                            "A step of " + units.describeTime(step) + " would need more than the limit of "
                                    + NumberText.brief(MAX_STEPS) + " steps.",
                            "Use a longer step or a shorter duration.");
        }
        return step;
    }

    private double chosenStep(Method method) {
        Advisor.Choice<Double> choice = advisor.step(method)
                .orElseThrow(() -> keys.at(ScenarioKeys.STEP)
                        .error(
                                "Two bodies fall head-on, so no fixed step suits them.",
                                "Give a step, or use the integrator 'adaptive'."));
        remarks.note("Chose a step of " + units.describeTime(choice.value()) + ", because " + choice.reason() + ".");
        return choice.value();
    }

    static boolean leavesOutMethod(Fields keys) {
        return !keys.has(ScenarioKeys.METHOD)
                || keys.get(ScenarioKeys.AUTOMATIC)
                        .find(ScenarioKeys.CHOSEN_METHOD)
                        .equals(keys.find(ScenarioKeys.METHOD));
    }

    private Automatic automatic(Method method, double step) {
        Fields chosen = keys.get(ScenarioKeys.AUTOMATIC);
        boolean ofStep = !keys.has(ScenarioKeys.STEP)
                || chosen.find(ScenarioKeys.CHOSEN_STEP).equals(Optional.of(step));

        return method == Method.ADAPTIVE
                ? Automatic.NOTHING
                : new Automatic(ofStep, leavesOutMethod(keys) ? advisor.fallbacks(method, !ofStep) : List.of());
    }

    /** A setting of another method is no error, so that one override can switch methods. */
    private <T> T setting(Key<T> key, Method owner, Method method, T otherwise) {
        T value = keys.get(key);
        if (method != owner && !value.equals(otherwise)) {
            remarks.warn("'" + key.name() + "' is ignored, because only " + owner.id() + " has it.");
        }
        return method == owner ? value : otherwise;
    }

    private void requireSuited(Method method, BodySystem system) {
        method.refusal(system).ifPresent(reason -> {
            throw keys.at(ScenarioKeys.METHOD).error(new IllegalArgumentException(reason));
        });
    }

    private static void requireTangents(Method method, BodySystem system, Fields scenario) {
        for (Force force : system.forces()) {
            if (force.variables().stream().anyMatch(name -> !name.equals(Body.WORK))) {
                throw scenario.at(ScenarioKeys.CHAOS)
                        .error(
                                "MEGNO cannot include '" + force.name() + "', which evolves variables of its own.",
                                "Remove 'chaos' or that potential.");
            }
        }
        if (scenario.get(ScenarioKeys.CHAOS).equals("megno-each")
                && system.bodies().stream().noneMatch(Body::isTestParticle)) {
            throw scenario.at(ScenarioKeys.CHAOS)
                    .error(
                            "There is no test particle to give a MEGNO of its own.",
                            "Add bodies without mass, or use 'chaos: megno'.");
        }
        if (system.forces().stream().anyMatch(Force::usesTree)) {
            throw scenario.at(ScenarioKeys.CHAOS)
                    .error("MEGNO needs smooth forces, which a tree does not give.", "Use 'method: direct'.");
        }
        if (!method.isSymplectic() && method != Method.ADAPTIVE) {
            throw scenario.at(ScenarioKeys.CHAOS)
                    .error(
                            "MEGNO is not available with " + method.id() + ".",
                            "Use a symplectic integrator or adaptive.");
        }
    }
}
