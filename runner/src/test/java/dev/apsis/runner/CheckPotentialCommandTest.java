package dev.apsis.runner;

import static dev.apsis.runner.Terminal.apsis;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckPotentialCommandTest {
    @Test
    void showsTheValuesAndEachTest() {
        assertThat(apsis("check-potential", "formula", "--set", "V=k*exp(-r^2)", "--set", "parameters.k=0.7")
                        .exitedWith(0)
                        .out())
                .contains("parameters: {k: 0.7}", "ok    force against energy", "The law passes.");
        assertThat(apsis("check-potential", "magnetic", "--set", "B=[0, 2]")
                        .exitedWith(0)
                        .out())
                .contains("B: [0, 2, 0]");
    }

    @Test
    void aLawWithoutAValueFails() {
        assertThat(apsis("check-potential", "formula", "--set", "V=sqrt(1 - r)")
                        .exitedWith(1)
                        .out())
                .contains("FAIL  force against energy", "The law fails.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "yukaw|k=1|There is no potential",
                "yukawa|k=3 km|not a number",
                "yukawa|range=-1|above 0",
                "yukawa|mass=1|not among",
                "magnetic|B=1|[x, y, z]",
                "formula|V=2 r|column 3"
            })
    void refusesBadInput(String type, String setting, String words) {
        assertThat(apsis("check-potential", type, "--set", setting)
                        .exitedWith(2)
                        .err())
                .contains(words);
    }
}
