package dev.apsis.engine.internal.collocation;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Butcher's conditions B(16) and C(8), which together give order 16, in 34 digits. */
class GaussOrderConditionsTest {
    private static final double ROUNDING = 2e-16;

    /** Returns by how much a quadrature over the nodes misses the integral of t^degree from 0 to an end. */
    private static double residual(IntToDoubleFunction factor, int degree, double end) {
        BigDecimal sum = ZERO;
        for (int j = 0; j < GaussTableau.STAGES; j++) {
            sum = sum.add(new BigDecimal(factor.applyAsDouble(j))
                    .multiply(new BigDecimal(GaussTableau.WEIGHTS[j]))
                    .multiply(new BigDecimal(GaussTableau.NODES[j]).pow(degree)));
        }
        return Math.abs(sum.subtract(new BigDecimal(end).pow(degree + 1).divide(new BigDecimal(degree + 1), DECIMAL128))
                .doubleValue());
    }

    @Test
    void theWeightsIntegrateEveryDegreeBelowSixteen() {
        for (int degree = 0; degree < 16; degree++) {
            assertThat(residual(j -> 1, degree, 1)).isLessThan(ROUNDING);
        }
        assertThat(residual(j -> 1, 16, 1)).isGreaterThan(1e-10);
    }

    @Test
    void eachStageIntegratesEveryDegreeBelowEight() {
        for (int stage = 0; stage < GaussTableau.STAGES; stage++) {
            int i = stage;
            for (int degree = 0; degree < GaussTableau.STAGES; degree++) {
                assertThat(residual(j -> GaussTableau.MU[j * GaussTableau.STAGES + i], degree, GaussTableau.NODES[i]))
                        .isLessThan(ROUNDING);
            }
        }
    }

    @Test
    void theTableIsSymplecticWithoutRounding() {
        for (int i = 0; i < GaussTableau.STAGES; i++) {
            for (int j = 0; j < GaussTableau.STAGES; j++) {
                assertThat(new BigDecimal(GaussTableau.MU[j * GaussTableau.STAGES + i])
                                .add(new BigDecimal(GaussTableau.MU[i * GaussTableau.STAGES + j])))
                        .isEqualByComparingTo(ONE);
            }
        }
    }
}
