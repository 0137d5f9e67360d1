package dev.apsis.engine.method;

import java.util.Map;

/**
 * A method with its settings.
 *
 * @param type how to step
 * @param step positive, in either direction of time. For {@link Method#ADAPTIVE} it is only the first step to try,
 *     and zero leaves that to the method.
 * @param tolerance for {@link Method#ADAPTIVE}: the largest share of a body's acceleration that may vary as the
 *     seventh power of time within a step. The error of a step is about its square. For {@link Method#BLOCK_STEPS}: about the error of the energy in a crossing time.
 * @param corrector for {@link Method#WISDOM_HOLMAN}: whether states pass through the symplectic corrector
 * @param hillRadii for {@link Method#HYBRID}: how many Hill radii of the heavier body make a pass a close one
 * @param automatic what a simulation may change of this on the way
 */
public record Integrator(
        IntegratorType type, double step, double tolerance, boolean corrector, double hillRadii, Automatic automatic) {
    /** The usual reach of a close pass. */
    public static final double DEFAULT_HILL_RADII = 3;

    /** The tolerance that keeps the error of a step below round-off. */
    public static final double DEFAULT_TOLERANCE = 1e-8;

    /** The smallest tolerance that round-off lets a step measure. */
    public static final double MIN_TOLERANCE = 1e-13;

    /** The largest tolerance at which the estimate means anything. */
    public static final double MAX_TOLERANCE = 1e-2;

    /** Refuses a setting out of range. */
    public Integrator {
        if (!Double.isFinite(step) || step < 0 || (step == 0 && !type.isAdaptive())) {
            throw new IllegalArgumentException("The step must be positive and finite, not " + step);
        }
        if (!(tolerance >= MIN_TOLERANCE && tolerance <= MAX_TOLERANCE)) {
            throw new IllegalArgumentException(
                    "The tolerance must lie between " + MIN_TOLERANCE + " and " + MAX_TOLERANCE);
        }
        if (!(hillRadii > 0 && Double.isFinite(hillRadii))) {
            throw new IllegalArgumentException(
                    "The number of Hill radii must be positive and finite, not " + hillRadii);
        }
    }

    /** Makes an integrator of a bundled method. */
    public Integrator(
            Method method, double step, double tolerance, boolean corrector, double hillRadii, Automatic automatic) {
        this((IntegratorType) method, step, tolerance, corrector, hillRadii, automatic);
    }

    /** Makes a stated integrator with the default number of Hill radii. */
    public Integrator(Method method, double step, double tolerance, boolean corrector) {
        this(method, step, tolerance, corrector, DEFAULT_HILL_RADII, Automatic.NOTHING);
    }

    /** Returns a method at a step, with default settings. */
    public static Integrator of(Method method, double step) {
        return of((IntegratorType) method, step);
    }

    /** Does the same for a method of any kind. */
    public static Integrator of(IntegratorType type, double step) {
        return new Integrator(type, step, DEFAULT_TOLERANCE, true, DEFAULT_HILL_RADII, Automatic.NOTHING);
    }

    /** Returns the adaptive method with default settings. */
    public static Integrator adaptive() {
        return of(Method.ADAPTIVE, 0);
    }

    /**
     * Returns the bundled method.
     *
     * @throws IllegalStateException if the {@link #type()} is a {@link CustomMethod}
     */
    public Method method() {
        return bundled(type);
    }

    static Method bundled(IntegratorType type) {
        if (type instanceof Method method) {
            return method;
        }
        throw new IllegalStateException("'" + type.id() + "' is no bundled method. Ask for type() instead");
    }

    /** Returns whether the method chooses each step itself. */
    public boolean isAdaptive() {
        return type.isAdaptive();
    }

    /** Returns this integrator with another method and step. */
    public Integrator with(IntegratorType type, double step) {
        return new Integrator(type, step, tolerance, corrector, hillRadii, automatic);
    }

    /** Returns this integrator with another tolerance. */
    public Integrator withTolerance(double tolerance) {
        return new Integrator(type, step, tolerance, corrector, hillRadii, automatic);
    }

    /** Returns this integrator with another reach of close passes. */
    public Integrator withHillRadii(double hillRadii) {
        return new Integrator(type, step, tolerance, corrector, hillRadii, automatic);
    }

    /** Returns this integrator with leave to change it. */
    public Integrator withAutomatic(Automatic automatic) {
        return new Integrator(type, step, tolerance, corrector, hillRadii, automatic);
    }

    /** Returns this integrator with the corrector on or off. */
    public Integrator withCorrector(boolean corrector) {
        return new Integrator(type, step, tolerance, corrector, hillRadii, automatic);
    }

    /** Returns the settings besides the step that the method uses, by their keys in a scenario. That of a bundled method is a number or a flag. */
    public Map<String, Object> settings() {
        if (type instanceof CustomMethod custom) {
            return custom.settings();
        }
        return type.isAdaptive()
                ? Map.of("tolerance", tolerance)
                : type.has(MethodTrait.CORRECTOR)
                        ? Map.of("corrector", corrector)
                        : type.has(MethodTrait.CLOSE_PASSES) ? Map.of("hill_radii", hillRadii) : Map.of();
    }
}
