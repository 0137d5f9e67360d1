package dev.apsis.engine.method;

import dev.apsis.engine.force.BodySystem;
import java.util.Arrays;
import java.util.Optional;

/** The integration methods. Later versions may add more. */
public enum Method {
    /** Drift, kick, drift. */
    LEAPFROG("leapfrog", 2, Family.SPLITTING, "Drift-kick-drift; one force evaluation a step"),
    /** Yoshida (1990). */
    YOSHIDA_4("yoshida-4", 4, Family.SPLITTING, "Yoshida's triple jump; 3 force evaluations a step"),
    /** Blanes and Moan (2002). */
    BLANES_MOAN_4("blanes-moan-4", 4, Family.SPLITTING, "Optimised splitting; 6 force evaluations a step"),
    /** Blanes and Moan (2002). */
    BLANES_MOAN_6("blanes-moan-6", 6, Family.SPLITTING, "Optimised splitting; 11 force evaluations a step"),
    /** Kahan and Li (1997). */
    KAHAN_LI_8("kahan-li-8", 8, Family.SPLITTING, "Composition of leapfrog; 17 force evaluations a step"),
    /** Wisdom and Holman (1991), in Jacobi coordinates. */
    WISDOM_HOLMAN(
            "wisdom-holman",
            2,
            Family.KEPLER_SPLITTING,
            "Exact Kepler drifts and one kick a step, with a corrector; for planets"),
    /** Blanes et al. (2013): order 4, with the terms linear in the perturbation cancelled to order 10. */
    ABA_10_6_4(
            "aba-10-6-4",
            4,
            Family.KEPLER_SPLITTING,
            "Exact Kepler drifts and 8 kicks a step; for planets at high accuracy"),
    /** Collocation at eight Gauss points. */
    GAUSS_LEGENDRE("gauss-legendre", 16, Family.COLLOCATION, "Implicit, with error at round-off"),
    /** The same collocation with a step that follows the motion. */
    ADAPTIVE("adaptive", 16, Family.ADAPTIVE, "Variable steps with error at round-off; for close encounters"),
    /** The classical method. */
    RUNGE_KUTTA_4("runge-kutta-4", 4, Family.RUNGE_KUTTA, "The classical method, as the non-symplectic contrast"),
    /** Democratic heliocentric steps with a reversible switch, after Lu, Hernandez and Rein (2024). */
    HYBRID(
            "hybrid",
            2,
            Family.HYBRID,
            "Kepler drifts, with collocation for just the bodies in a close pass; for crossing orbits");

    private enum Family {
        SPLITTING,
        KEPLER_SPLITTING,
        COLLOCATION,
        ADAPTIVE,
        RUNGE_KUTTA,
        HYBRID
    }

    private final String id;
    private final int order;
    private final Family family;
    private final String description;

    Method(String id, int order, Family family, String description) {
        this.id = id;
        this.order = order;
        this.family = family;
        this.description = description;
    }

    /** Returns the method with this {@link #id()}. */
    public static Optional<Method> withId(String id) {
        return Arrays.stream(values()).filter(method -> method.id.equals(id)).findFirst();
    }

    /** Returns the name that scenarios and summaries use. */
    public String id() {
        return id;
    }

    /** Returns the classical order: the power of the step in the global error. */
    public int order() {
        return order;
    }

    /** Returns one line for a catalogue. */
    public String description() {
        return description;
    }

    /** Returns whether the map of a step is symplectic. These methods are also reversible. */
    public boolean isSymplectic() {
        return family != Family.ADAPTIVE && family != Family.RUNGE_KUTTA && family != Family.HYBRID;
    }

    /** Returns whether the drift is Kepler motion in Jacobi coordinates, which makes an isolated inverse-square pair exact. */
    public boolean driftsOnKeplerOrbits() {
        return family == Family.KEPLER_SPLITTING;
    }

    /** Returns whether the method takes forces that depend on velocity, which all now do. */
    public boolean takesVelocityLaws() {
        return true;
    }

    /** Returns the step that gives the accuracy that the method is chosen for, over the time in which the motion turns a radian. */
    public double suitableStep() {
        return switch (this) {
            case LEAPFROG, RUNGE_KUTTA_4 -> 0.02;
            case YOSHIDA_4 -> 0.03;
            case BLANES_MOAN_4 -> 0.06;
            case BLANES_MOAN_6, KAHAN_LI_8 -> 0.12;
            // Wisdom (2015): about 20 steps for a full turn at the rate of periapsis.
            case WISDOM_HOLMAN -> 2 * Math.PI / 20;
            // With fewer than 16 steps a turn, a body is close to the star all the time, which is right but slow.
            case HYBRID -> 2 * Math.PI / 30;
            case ABA_10_6_4, GAUSS_LEGENDRE, ADAPTIVE -> 0.6;
        };
    }

    /** Returns the longest step that still resolves the motion, over that same time. */
    public double longestStep() {
        return switch (this) {
            case LEAPFROG, RUNGE_KUTTA_4, YOSHIDA_4 -> 0.5;
            case BLANES_MOAN_4, WISDOM_HOLMAN, HYBRID -> 1;
            case BLANES_MOAN_6, KAHAN_LI_8 -> 1.2;
            case ABA_10_6_4, GAUSS_LEGENDRE, ADAPTIVE -> 2;
        };
    }

    /** Returns why the method cannot take a system's bodies, or the way its laws are summed, if it cannot, and what will do. */
    public Optional<String> refusal(BodySystem system) {
        return family == Family.HYBRID ? HybridLimits.refusal(system) : Optional.empty();
    }
}
