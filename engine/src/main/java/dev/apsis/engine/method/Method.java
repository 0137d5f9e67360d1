package dev.apsis.engine.method;

import dev.apsis.engine.force.BodySystem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The integration methods. Later versions may add more. */
public enum Method {
    /** Drift, kick, drift. */
    LEAPFROG(
            "leapfrog",
            2,
            Family.SPLITTING,
            0.02,
            0.5,
            "Drift-kick-drift; one force evaluation a step",
            "Verlet (1967), Phys. Rev. 159, 98"),
    /** A composition of three leapfrog steps. */
    YOSHIDA_4(
            "yoshida-4",
            4,
            Family.SPLITTING,
            0.03,
            0.5,
            "Yoshida's triple jump; 3 force evaluations a step",
            "Yoshida (1990), Phys. Lett. A 150, 262"),
    /** A splitting of order 4 with small error terms. */
    BLANES_MOAN_4(
            "blanes-moan-4",
            4,
            Family.SPLITTING,
            0.06,
            1,
            "Optimised splitting; 6 force evaluations a step",
            "Blanes and Moan (2002), J. Comput. Appl. Math. 142, 313"),
    /** The same of order 6. */
    BLANES_MOAN_6(
            "blanes-moan-6",
            6,
            Family.SPLITTING,
            0.12,
            1.2,
            "Optimised splitting; 11 force evaluations a step",
            "Blanes and Moan (2002), J. Comput. Appl. Math. 142, 313"),
    /** A composition of 17 leapfrog steps. */
    KAHAN_LI_8(
            "kahan-li-8",
            8,
            Family.SPLITTING,
            0.12,
            1.2,
            "Composition of leapfrog; 17 force evaluations a step",
            "Kahan and Li (1997), Math. Comp. 66, 1089"),
    /** Kepler drifts in Jacobi coordinates, at about 20 steps for a full turn at the rate of periapsis (Wisdom 2015). */
    WISDOM_HOLMAN(
            "wisdom-holman",
            2,
            Family.KEPLER_SPLITTING,
            2 * Math.PI / 20,
            1,
            "Exact Kepler drifts and one kick a step, with a corrector; for planets",
            "Wisdom and Holman (1991), AJ 102, 1528"),
    /** Order 4, with the terms linear in the perturbation cancelled to order 10. */
    ABA_10_6_4(
            "aba-10-6-4",
            4,
            Family.KEPLER_SPLITTING,
            0.6,
            2,
            "Exact Kepler drifts and 8 kicks a step; for planets at high accuracy",
            "Blanes et al. (2013), Appl. Numer. Math. 68, 58"),
    /** Collocation at eight Gauss points. */
    GAUSS_LEGENDRE(
            "gauss-legendre",
            16,
            Family.COLLOCATION,
            0.6,
            2,
            "Implicit, with error at round-off",
            "Butcher (1964), Math. Comp. 18, 50",
            "Antonana, Makazaga and Murua (2017), Numer. Algorithms 76, 861"),
    /** The same collocation with a step that follows the motion. */
    ADAPTIVE(
            "adaptive",
            16,
            Family.ADAPTIVE,
            0.6,
            2,
            "Variable steps with error at round-off; for close encounters",
            "Butcher (1964), Math. Comp. 18, 50",
            "Antonana, Makazaga and Murua (2017), Numer. Algorithms 76, 861"),
    /** The classical method. */
    RUNGE_KUTTA_4(
            "runge-kutta-4",
            4,
            Family.RUNGE_KUTTA,
            0.02,
            0.5,
            "The classical method, as the non-symplectic contrast",
            "Kutta (1901), Z. Math. Phys. 46, 435"),
    /** Democratic heliocentric steps with a reversible switch. Under 16 steps a turn, a body is always close to the star, which is slow. */
    HYBRID(
            "hybrid",
            2,
            Family.HYBRID,
            2 * Math.PI / 30,
            1,
            "Kepler drifts, with collocation for just the bodies in a close pass; for crossing orbits",
            "Duncan, Levison and Lee (1998), AJ 116, 2067",
            "Hernandez and Dehnen (2023), MNRAS 522, 4639",
            "Lu, Hernandez and Rein (2024), MNRAS 533, 3708");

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
    private final double suitableStep;
    private final double longestStep;
    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> references;

    Method(
            String id,
            int order,
            Family family,
            double suitableStep,
            double longestStep,
            String description,
            String... references) {
        this.id = id;
        this.order = order;
        this.family = family;
        this.suitableStep = suitableStep;
        this.longestStep = longestStep;
        this.description = description;
        this.references = List.of(references);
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

    /** Returns the papers that the method comes from. */
    public List<String> references() {
        return references;
    }

    /** Returns whether the map of a step is symplectic. These methods are also reversible. */
    public boolean isSymplectic() {
        return family != Family.ADAPTIVE && family != Family.RUNGE_KUTTA && family != Family.HYBRID;
    }

    /** Returns whether a step alternates drifts and kicks, as that of {@link #HYBRID} does outside a close pass. */
    public boolean isSplitting() {
        return family == Family.SPLITTING || family == Family.KEPLER_SPLITTING || family == Family.HYBRID;
    }

    /** Returns whether the drift is Kepler motion in Jacobi coordinates, which makes an isolated inverse-square pair exact. */
    public boolean driftsOnKeplerOrbits() {
        return family == Family.KEPLER_SPLITTING;
    }

    /** Returns whether the method takes forces that depend on velocity, which all do. */
    public boolean takesVelocityLaws() {
        return true;
    }

    /** Returns the step that gives the accuracy that the method is chosen for, over the time in which the motion turns a radian. */
    public double suitableStep() {
        return suitableStep;
    }

    /** Returns the longest step that still resolves the motion, over that same time. */
    public double longestStep() {
        return longestStep;
    }

    /** Returns why the method cannot take a system's bodies, or the way its laws are summed, if it cannot, and what will do. */
    public Optional<String> refusal(BodySystem system) {
        return family == Family.HYBRID ? HybridLimits.refusal(system) : Optional.empty();
    }
}
