package dev.apsis.potentials.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExpressionTest {
    @ParameterizedTest
    @CsvSource({
        "-x^2, 3, -9",
        "2^3^2, 0, 512",
        "x^-2, 2, 0.25",
        "2^-x^2, 2, 0.0625",
        "8/x/2, 2, 2",
        "1 - x - 3, 2, -4",
        "2*-x, 3, -6",
        "1.5e1 + .5 + 2., 0, 17.5",
        "sqrt(x^2), -3, 3",
        "(x^2)^1.5, -2, 8",
        "(-x)^3, 2, -8",
        "sqrt(-4*x), -4, 4",
        "cos(pi*x), 1, -1",
        "x^x, 3, 27",
        "'\t x\u00a0+\n1 ', 1, 2",
        "sech(x) + sec(x), 0, 2",
        "log(1 + x)/x, 1e-30, 1",
        "(1e-20/x)^30, 2e-20, 9.313225746154785e-10"
    })
    void followsTheUsualRules(String text, double x, double expected) {
        assertThat(Expression.parse(text, "x").evaluate(x)).isCloseTo(expected, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2x|2|operator",
                "x +|4|ends",
                "(x|3|')'",
                "x)|2|closes nothing",
                "x**2|2|'^'",
                "1 + y|5|name 'y'",
                "erf(x)|1|function 'erf'",
                "sin x|5|'('",
                "x/(2 - 2)|2|Infinity",
                "x*sqrt(-1)|3|NaN",
                "1e999|1|Infinity",
                "−x|1|U+2212",
                "x; System.exit(1)|2|operator",
                "''|1|ends"
            })
    void pointsAtTheFault(String text, int column, String words) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Expression.parse(text, "x"))
                .withMessageContaining(words)
                .satisfies(e -> assertThat(e.column()).isEqualTo(column));
    }

    @Test
    void refusesFormulasPastItsLimits() {
        assertThatThrownBy(() -> Expression.parse("x+".repeat(2000) + "x", "x"))
                .hasMessageContaining("4000 characters");
        assertThatThrownBy(() -> Expression.parse("(".repeat(3000), "x")).hasMessageContaining("40 deep");
        assertThatThrownBy(() -> Expression.parse("-".repeat(3000), "x")).hasMessageContaining("40 deep");
        String product = IntStream.range(1, 300).mapToObj(i -> "(x+" + i + ")").collect(Collectors.joining("*"));
        assertThatThrownBy(() -> Expression.parse(product, "x").derivative("x").derivative("x"))
                .hasMessageContaining("50000 operations");
    }

    @ParameterizedTest
    @EnumSource(Elementary.class)
    void differentiatesEveryFunction(Elementary function) {
        Expression f = Expression.parse(function.word() + "(0.7*θ^2)", "θ");
        double x = function == Elementary.ACOSH ? 1.6 : 0.8;
        double h = 1e-5;
        assertThat(f.derivative("θ").evaluate(x))
                .isCloseTo((f.evaluate(x + h) - f.evaluate(x - h)) / (2 * h), within(1e-8));
    }

    @Test
    void takesPartialDerivatives() {
        Expression f = Expression.parse("x^3 * y^2 + y", "x", "y");
        assertThat(f.derivative("x").derivative("y").evaluate(2, 5)).isEqualTo(120);
    }

    @Property(seed = "1", tries = 2000)
    void parsesOrRefusesAnyText(
            @ForAll @StringLength(max = 9) @Chars({'x', '1', '0', 'e', '.', '+', '-', '*', '/', '^', '(', ')', ' '})
                    String text) {
        try {
            Expression.parse(text, "x");
            assertThat(text.replace(")", "")).hasSameSizeAs(text.replace("(", ""));
        } catch (FormulaException e) {
            assertThat(e.column()).isBetween(1, text.length() + 1);
        }
    }

    /** A formula in r with its value and slope at {@link #R}, worked out without any simplification. */
    record Sample(String text, double value, double slope) {
        static final double R = 1.3;

        Sample with(char operator, Sample b) {
            String both = "(" + text + operator + b.text + ")";
            return switch (operator) {
                case '+' -> new Sample(both, value + b.value, slope + b.slope);
                case '-' -> new Sample(both, value - b.value, slope - b.slope);
                case '*' -> new Sample(both, value * b.value, slope * b.value + value * b.slope);
                default -> new Sample("sin(" + text + ")", Math.sin(value), Math.cos(value) * slope);
            };
        }

        Sample to(double p) {
            if (Math.abs(value) < 0.1 || Math.abs(value) > 10) {
                return this;
            }
            String base = value > 0 || p % 1 == 0 ? text : "sqrt(" + text + "^2)";
            double power = Math.pow(p % 1 == 0 ? value : Math.abs(value), p);
            return new Sample("(" + base + "^" + p + ")", power, p * power * slope / value);
        }
    }

    @Provide
    Arbitrary<Sample> samples() {
        return samples(4);
    }

    private static Arbitrary<Sample> samples(int depth) {
        Arbitrary<Sample> leaf = Arbitraries.of(
                new Sample("r", Sample.R, 1),
                new Sample("(-r)", -Sample.R, -1),
                new Sample("2", 2, 0),
                new Sample("0.7", 0.7, 0));
        if (depth == 0) {
            return leaf;
        }
        Arbitrary<Sample> part = samples(depth - 1);
        return Combinators.combine(
                        part,
                        Arbitraries.of('+', '-', '*', 's'),
                        part,
                        Arbitraries.of(1.0, 2.0, -1.0, 0.5, -1.5, 0.25, 0.3, 3.0))
                .as((a, operator, b, exponent) -> a.with(operator, b).to(exponent));
    }

    @Property(seed = "2", tries = 120)
    void simplifyingAndCompilingKeepValueAndSlope(@ForAll("samples") Sample sample) {
        var tolerance = within(1e-9 * (1 + Math.abs(sample.value()) + Math.abs(sample.slope())));
        Expression expression = Expression.parse(sample.text(), "r");
        assertThat(expression.evaluate(Sample.R)).isCloseTo(sample.value(), tolerance);
        assertThat(expression.derivative("r").evaluate(Sample.R)).isCloseTo(sample.slope(), tolerance);
        double slope = FormulaLaws.pair(sample.text(), Map.of()).stream()
                .mapToDouble(law -> Sample.R * FormulaLawsTest.factor(law, Sample.R))
                .sum();
        assertThat(slope).isCloseTo(sample.slope(), tolerance);
    }
}
