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
        return new StepRule(method.suitableStep(), method.longestStep());
    }

    /** Returns the good step for a positive time scale, rounded down to 1, 2 or 5 times a power of ten. */
    double stepFor(double time) {
        BigDecimal step = new BigDecimal(Math.max(good * time, Double.MIN_NORMAL));
        int exponent = step.precision() - step.scale() - 1;
        int digit = step.scaleByPowerOfTen(-exponent).intValue();
        return Double.parseDouble((digit >= 5 ? 5 : Math.min(digit, 2)) + "e" + exponent);
    }
}
