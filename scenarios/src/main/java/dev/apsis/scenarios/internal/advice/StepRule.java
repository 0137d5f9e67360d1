package dev.apsis.scenarios.internal.advice;

import dev.apsis.engine.method.Method;
import java.math.BigDecimal;

/**
 * The steps that suit a method, as shares of the shortest time scale.
 *
 * @param good gives the accuracy that the method is chosen for
 * @param longest still resolves the motion
 */
record StepRule(double good, double longest) {
    static StepRule of(Method method) {
        return switch (method) {
            case LEAPFROG, RUNGE_KUTTA_4 -> new StepRule(0.02, 0.5);
            case YOSHIDA_4 -> new StepRule(0.03, 0.5);
            case BLANES_MOAN_4 -> new StepRule(0.06, 1);
            case BLANES_MOAN_6, KAHAN_LI_8 -> new StepRule(0.12, 1.2);
            // Wisdom (2015): about 20 steps for a full turn at the rate of periapsis.
            case WISDOM_HOLMAN -> new StepRule(2 * Math.PI / 20, 1);
            // With fewer than 16 steps a turn, a body is close to the star all the time, which is right but slow.
            case HYBRID -> new StepRule(2 * Math.PI / 30, 1);
            case ABA_10_6_4, GAUSS_LEGENDRE, ADAPTIVE -> new StepRule(0.6, 2);
        };
    }

    /** Returns the good step for a positive time scale, rounded down to 1, 2 or 5 times a power of ten. */
    double stepFor(double time) {
        BigDecimal step = new BigDecimal(Math.max(good * time, Double.MIN_NORMAL));
        int exponent = step.precision() - step.scale() - 1;
        int digit = step.scaleByPowerOfTen(-exponent).intValue();
        return Double.parseDouble((digit >= 5 ? 5 : Math.min(digit, 2)) + "e" + exponent);
    }
}
