package dev.apsis.expression.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own functions against 60 digits, and their lanes against them. */
class ScalarMathTest {

    private static final DfpField FIELD = new DfpField(60);
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        709.78,
        709.79,
        -745.1,
        -745.2,
        1e22,
        0x1p30,
        0x1p52,
        -3,
        1e300
    };

    private static final Map<String, DoubleUnaryOperator> OURS = Map.of(
            "exp",
            ScalarMath::exp,
            "log",
            ScalarMath::log,
            "log1p",
            ScalarMath::log1p,
            "sin",
            ScalarMath::sin,
            "cos",
            ScalarMath::cos);
    private static final Map<String, DoubleUnaryOperator> STRICT = Map.of(
            "exp",
            StrictMath::exp,
            "log",
            StrictMath::log,
            "log1p",
            StrictMath::log1p,
            "sin",
            StrictMath::sin,
            "cos",
            StrictMath::cos);

    private static Dfp exact(double value) {
        return FIELD.newDfp(new BigDecimal(value).round(new MathContext(60)).toString());
    }

    private static void assertWithinTwoUlp(double value, Dfp expected) {
        assertThat(exact(value)
                        .subtract(expected)
                        .divide(exact(Math.ulp(value)))
                        .toDouble())
                .isBetween(-2.0, 2.0);
    }

    private static double anySize(Random random, int least, int most) {
        return Math.scalb(1 + random.nextDouble(), least + random.nextInt(most - least));
    }

    @Property(tries = 150, seed = "1")
    void eachIsWithinTwoUlp(@ForAll long seed) {
        Random random = new Random(seed);
        double power = anySize(random, -20, 9) * (random.nextBoolean() ? 1.38 : -1.45),
                positive =
                        random.nextBoolean()
                                ? anySize(random, -1074, 1023)
                                : 1 + anySize(random, -40, -1) * (random.nextBoolean() ? 1 : -1);
        double small = anySize(random, -60, 0) * (random.nextBoolean() ? 1000 : -1),
                exponent = power / StrictMath.log(positive);
        double angle = random.nextBoolean()
                ? anySize(random, -20, 34)
                : Math.PI / 2 * random.nextInt(1 << random.nextInt(1, 29));

        assertWithinTwoUlp(ScalarMath.exp(power), DfpMath.exp(exact(power)));
        assertWithinTwoUlp(ScalarMath.log(positive), DfpMath.log(exact(positive)));
        assertWithinTwoUlp(ScalarMath.log1p(small), DfpMath.log(exact(small).add(1)));
        assertWithinTwoUlp(
                ScalarMath.pow(positive, exponent),
                DfpMath.exp(DfpMath.log(exact(positive)).multiply(exact(exponent))));
        assertWithinTwoUlp(ScalarMath.sin(-angle), DfpMath.sin(exact(-angle)));
        assertWithinTwoUlp(ScalarMath.cos(angle), DfpMath.cos(exact(angle)));
    }

    private static double[] arguments(long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, 1 << 16)
                .mapToDouble(i -> i < SPECIAL.length * SPECIAL.length
                        ? SPECIAL[seed == 1 ? i % SPECIAL.length : i / SPECIAL.length]
                        : (i < 1 << 15 ? anySize(random, -12, 10) : anySize(random, -1074, 1023))
                                * (i < 1 << 14 || random.nextBoolean() ? 1 : -1))
                .toArray();
    }

    private static double[] inLanes(String function, double[]... arguments) {
        Program program = new Program();
        program.store(
                arguments.length,
                program.function(
                        function,
                        IntStream.range(0, arguments.length)
                                .mapToObj(program::row)
                                .toArray(Program.Value[]::new)));
        Routine.Rows rows = program.finish().rows(true, false);
        double[][] columns = Arrays.copyOf(arguments, arguments.length + 1);
        columns[arguments.length] = new double[arguments[0].length];
        rows.kernel().run(columns, new double[0], new double[rows.scratch()], 0, arguments[0].length, 0);
        return columns[arguments.length];
    }

    /** The library is within 1 ulp itself. */
    private static boolean agree(double ours, double strict) {
        return ours == strict
                || (Double.isNaN(ours) && Double.isNaN(strict))
                || Math.abs(ours - strict) <= 2 * Math.ulp(strict);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp", "log", "log1p", "sin", "cos"})
    void lanesGiveTheSameBitsAndOddArgumentsTheLibrarysAnswer(String function) {
        double[] x = arguments(1),
                scalar = DoubleStream.of(x).map(OURS.get(function)).toArray();

        assertThat(Arrays.mismatch(inLanes(function, x), scalar)).isEqualTo(-1);
        assertThat(IntStream.range(0, x.length)
                        .filter(i -> !agree(scalar[i], STRICT.get(function).applyAsDouble(x[i])))
                        .mapToObj(i -> x[i]))
                .isEmpty();
    }

    @Test
    void soDoesThePower() {
        double[] x = arguments(1),
                y = arguments(2),
                scalar =
                        IntStream.range(0, x.length)
                                .mapToDouble(i -> ScalarMath.pow(x[i], y[i]))
                                .toArray();

        assertThat(Arrays.mismatch(inLanes("pow", x, y), scalar)).isEqualTo(-1);
        assertThat(IntStream.range(0, x.length)
                        .filter(i -> !agree(scalar[i], StrictMath.pow(x[i], y[i])))
                        .mapToObj(i -> x[i] + "^" + y[i]))
                .isEmpty();
    }
}
