package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinetCommandTest {
    @ParameterizedTest
    @CsvSource({
        "1 / (1 + 0.5 * cos(theta)), -2, -1",
        "r = 2 / (1 + cos(theta)), -2, -0.5",
        "3 / (1 + 2.5 * cos(theta - 1)), -2, -0.333333333333",
        "1 / (2 * cos(theta) - 1), -2, 1",
        "1 / sqrt(cos(theta)^2 / 4 + sin(theta)^2), 1, -0.25",
        "exp(0.2 * theta), -3, -1.04",
        "2 * cos(theta), -5, -8",
        "sqrt(cos(2 * theta)), -7, -3",
        "1 + cos(theta), -4, -3"
    })
    void findsThePowerLawOfAClassicOrbit(String shape, double exponent, double coefficient) throws IOException {
        Answer answer = Answer.of("binet", shape);
        assertThat(answer.number("exponent")).isCloseTo(exponent, within(1e-9));
        assertThat(answer.number("coefficient")).isCloseTo(coefficient, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "theta, No single power",
        "1 / (1 + 0.5 * cos(0.999 * theta)), No single power",
        "2, one distance only",
        "1 / cos(theta), no force"
    })
    void claimsNoExponentWhereNoneFits(String shape, String explanation) throws IOException {
        assertThat(Answer.of("binet", shape).get("exponent")).isEmpty();
        assertThat(apsis("binet", shape).out()).contains(explanation);
    }

    @Test
    void refusesAShapeThatItCannotUse() {
        assertThat(apsis("binet", "1 + cos(phi)").exitedWith(2).err()).contains("phi");
        assertThat(apsis("binet", "sqrt(theta - 7)").exitedWith(2).err()).contains("--from");
        apsis("binet", "sqrt(theta - 7)", "--to", 720).exitedWith(0);
        apsis("binet", "theta", "--from", 400).exitedWith(2);
    }
}
