package dev.apsis.potentials;

import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;

/**
 * A probability distribution of one number. It is drawn by inverting its distribution function, so a uniform number gives
 * the same bits on every machine.
 */
public final class Distribution {
    /** A parameter allows the median, so this many draws in a row miss only if its limits are far narrower than the distribution. */
    private static final int MOST_DRAWS = 20_000;

    /** Kroupa (2001), equation 2: the masses of stars in suns at which a slope begins or ends, and the two slopes. */
    private static final double LIGHTEST = 0.08, BREAK = 0.5, HEAVIEST = 100, LIGHT_SLOPE = -1.3, HEAVY_SLOPE = -2.3;

    private enum Family {
        UNIFORM,
        LOG_UNIFORM,
        NORMAL,
        RAYLEIGH,
        POWER_LAW,
        THERMAL,
        ISOTROPIC,
        KROUPA
    }

    private final Family family;
    private final double[] numbers;
    private final DoublePredicate allowed;

    private Distribution(Family family, DoublePredicate allowed, double... numbers) {
        require(DoubleStream.of(numbers).allMatch(Double::isFinite), "Its numbers must be finite");
        this.family = family;
        this.allowed = allowed;
        this.numbers = numbers;
    }

    private static Distribution of(Family family, double... numbers) {
        return new Distribution(family, Double::isFinite, numbers);
    }

    /** Returns the uniform distribution. Equal ends give that one value. */
    public static Distribution uniform(double low, double high) {
        requireOrder(low, high);
        return of(Family.UNIFORM, low, high);
    }

    /** Returns the distribution whose logarithm is uniform. */
    public static Distribution logUniform(double low, double high) {
        requireOrder(low, high);
        require(low > 0, "Its lower end must be above 0");
        return of(Family.LOG_UNIFORM, low, high);
    }

    /** Returns the Gaussian distribution. */
    public static Distribution normal(double mean, double sigma) {
        require(sigma >= 0, "Its sigma must be 0 or more");
        return of(Family.NORMAL, mean, sigma);
    }

    /** Returns the distribution with a density that goes as x exp(-x^2 / 2 sigma^2). */
    public static Distribution rayleigh(double sigma) {
        require(sigma >= 0, "Its sigma must be 0 or more");
        return of(Family.RAYLEIGH, sigma);
    }

    /** Returns the distribution with a density that goes as x^slope between two ends. */
    public static Distribution powerLaw(double low, double high, double slope) {
        requireOrder(low, high);
        require(
                low > 0 || (low == 0 && high > 0 && slope > -1),
                "Its lower end must be above 0, or be 0 with a slope above -1");
        return of(Family.POWER_LAW, low, high, slope);
    }

    /** Returns the density 2 e of eccentricities (Jeans 1919). */
    public static Distribution thermal() {
        return of(Family.THERMAL);
    }

    /** Returns the inclinations of random planes, in degrees. */
    public static Distribution isotropic() {
        return of(Family.ISOTROPIC);
    }

    /** Returns the initial masses of stars from 0.08 to 100 suns (Kroupa 2001), given the mass of the Sun. */
    public static Distribution kroupa(double solarMass) {
        require(solarMass > 0, "The mass of the Sun must be above 0");
        return of(Family.KROUPA, solarMass);
    }

    /** Returns the value below which a share from 0 to 1 of the draws lie. */
    public double quantile(double share) {
        return switch (family) {
            case UNIFORM -> numbers[0] + (numbers[1] - numbers[0]) * share;
            case LOG_UNIFORM -> powerQuantile(numbers[0], numbers[1], -1, share);
            case NORMAL -> numbers[0] + numbers[1] * Math.sqrt(2) * Erf.erfInv(2 * share - 1);
            case RAYLEIGH -> numbers[0] * Math.sqrt(-2 * StrictMath.log1p(-share));
            case POWER_LAW -> powerQuantile(numbers[0], numbers[1], numbers[2], share);
            case THERMAL -> Math.sqrt(share);
            case ISOTROPIC -> Math.toDegrees(StrictMath.acos(1 - 2 * share));
            case KROUPA -> numbers[0] * kroupaQuantile(share);
        };
    }

    /**
     * Returns the quantile of the next of some uniform numbers. One that falls outside the limits of its
     * {@link Parameter#distribution() parameter} is drawn again, so the distribution is cut off there.
     */
    public double draw(DoubleSupplier uniform) {
        for (int draws = 0; draws < MOST_DRAWS; draws++) {
            double value = quantile(uniform.getAsDouble());
            if (allowed.test(value)) {
                return value;
            }
        }
        throw new IllegalArgumentException("Hardly any of " + this + " lies within the limits of its key");
    }

    /** Returns whether it is {@link #kroupa}, whose masses mean nothing in natural units unless they are scaled. */
    public boolean isKroupa() {
        return family == Family.KROUPA;
    }

    /** Returns it as a scenario writes it. */
    @Override
    public String toString() {
        String name = family.name().toLowerCase(Locale.ROOT);
        return switch (family) {
            case THERMAL, ISOTROPIC, KROUPA -> name;
            case RAYLEIGH -> "{" + name + ": " + Arguments.text(numbers[0]) + "}";
            default ->
                family == Family.UNIFORM && numbers[0] == numbers[1]
                        ? Arguments.text(numbers[0])
                        : "{" + name + ": "
                                + Arguments.text(
                                        DoubleStream.of(numbers).boxed().toList()) + "}";
        };
    }

    Distribution within(DoublePredicate limits) {
        return new Distribution(family, value -> Double.isFinite(value) && limits.test(value), numbers);
    }

    /** Returns values that a parameter must allow: the ends of a range, or else the median. */
    List<Double> landmarks() {
        return switch (family) {
            case UNIFORM, LOG_UNIFORM -> List.of(numbers[0], numbers[1]);
            default -> List.of(quantile(0.5));
        };
    }

    /**
     * With p = slope + 1, x^p is uniform. It is measured from the end where it is larger, in logarithms, so that neither a steep
     * slope overflows nor one near -1 cancels.
     */
    private static double powerQuantile(double low, double high, double slope, double share) {
        double power = slope + 1, span = StrictMath.log(high) - StrictMath.log(low), value;
        if (power == 0) {
            value = StrictMath.exp(StrictMath.log(low) + share * span);
        } else {
            double fall = StrictMath.expm1(-Math.abs(power) * span) * (power > 0 ? 1 - share : share);
            value = (power > 0 ? high : low) * StrictMath.exp(StrictMath.log1p(fall) / power);
        }
        return Math.max(low, Math.min(high, value));
    }

    private static double kroupaQuantile(double share) {
        double light = -StrictMath.expm1((LIGHT_SLOPE + 1) * StrictMath.log(LIGHTEST / BREAK)) / (LIGHT_SLOPE + 1),
                heavy = StrictMath.expm1((HEAVY_SLOPE + 1) * StrictMath.log(HEAVIEST / BREAK)) / (HEAVY_SLOPE + 1),
                belowBreak = light / (light + heavy);
        return share < belowBreak
                ? powerQuantile(LIGHTEST, BREAK, LIGHT_SLOPE, share / belowBreak)
                : powerQuantile(BREAK, HEAVIEST, HEAVY_SLOPE, (share - belowBreak) / (1 - belowBreak));
    }

    private static void requireOrder(double low, double high) {
        require(!(low > high), "Its ends are swapped: the lower one must come first");
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
