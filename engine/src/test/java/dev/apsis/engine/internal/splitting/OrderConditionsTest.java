package dev.apsis.engine.internal.splitting;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.method.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each table of weights to its order conditions, in 34 digits. */
class OrderConditionsTest {
    /** The tables are published with 15 digits or more. */
    private static final double ROUNDING = 4e-15;

    static Stream<Method> splittings() {
        return Stream.of(Method.values()).filter(method -> method.isSymplectic() && method.isSplitting());
    }

    @ParameterizedTest
    @MethodSource("splittings")
    void aSplittingHasItsOrderAndNoMore(Method method) {
        double[] weights = Scheme.of(method).weights;
        assertThat(nystromResidual(weights, method.order())).isLessThan(ROUNDING);
        assertThat(nystromResidual(weights, method.order() + 1)).isGreaterThan(1e-9);
    }

    @ParameterizedTest
    @MethodSource("splittings")
    void aSlipInTheTwelfthDecimalIsNoticed(Method method) {
        for (int i = 0; i < Scheme.of(method).weights.length - 1; i++) {
            double[] weights = Scheme.of(method).weights;
            weights[i] += 1e-12;
            assertThat(nystromResidual(weights, method.order())).isGreaterThan(ROUNDING);
        }
    }

    /** Blanes et al. (2013): the terms with one, two and three kicks vanish up to orders 10, 6 and 4. */
    @ParameterizedTest
    @CsvSource({"ABA_10_6_4, 1, 10", "ABA_10_6_4, 2, 6", "ABA_10_6_4, 4, 4", "YOSHIDA_4, 4, 4", "KAHAN_LI_8, 8, 8"})
    void theseHoldForAnyTwoFlows(Method method, int kicks, int order) {
        double[] weights = Scheme.of(method).weights;
        assertThat(wordResidual(weights, kicks, order)).isLessThan(ROUNDING);
        assertThat(wordResidual(weights, kicks, order + 1)).isGreaterThan(1e-11);
    }

    @Test
    void theTripleJumpCancelsTheThirdOrder() {
        List<BigDecimal> parts =
                Arrays.stream(Scheme.TRIPLE_JUMP).mapToObj(BigDecimal::new).toList();
        assertThat(parts.stream().reduce(ZERO, BigDecimal::add).subtract(ONE).doubleValue())
                .isCloseTo(0, within(ROUNDING));
        assertThat(parts.stream()
                        .map(part -> part.pow(3))
                        .reduce(ZERO, BigDecimal::add)
                        .doubleValue())
                .isCloseTo(0, within(ROUNDING));
        assertThat(parts.get(0)).isEqualTo(parts.get(2));
    }

    /** The sum of 2 b sinh(a x) must be ((x/2) / sinh(x/2) - 1) / x, which takes the Bernoulli numbers B2 to B10. */
    @Test
    void theCorrectorMatchesItsSeries() {
        int[][] bernoulli = {{1, 6}, {-1, 30}, {1, 42}, {-1, 30}, {5, 66}};
        assertThat(Corrector.KICKS).hasSize(bernoulli.length);
        for (int n = 2; n <= 10; n += 2) {
            BigDecimal sum = ZERO;
            for (int i = 0; i < Corrector.KICKS.length; i++) {
                sum = sum.add(
                        new BigDecimal(2 * Corrector.KICKS[i]).multiply(new BigDecimal((i + 1) / 2.0).pow(n - 1)));
            }
            // Both sides are multiplied by (n - 1)!.
            BigDecimal series = new BigDecimal(bernoulli[n / 2 - 1][0] * (2 - (1 << n)))
                    .divide(new BigDecimal(bernoulli[n / 2 - 1][1] * (1 << n) * n), DECIMAL128);
            assertThat(sum.subtract(series).doubleValue()).as("x^%d", n - 1).isCloseTo(0, within(ROUNDING));
        }
    }

    /** A product of flows must have each word in drift and kick with the weight 1 / length! of their joint flow. */
    private static double wordResidual(double[] weights, int maxKicks, int order) {
        double largest = 0;
        for (int length = 1; length <= order; length++) {
            for (int word = 0; word < 1 << length; word++) {
                if (Integer.bitCount(word) <= maxKicks) {
                    largest = Math.max(
                            largest,
                            Math.abs(weightOf(word, length, weights)
                                    .subtract(ONE.divide(factorial(length), DECIMAL128))
                                    .doubleValue()));
                }
            }
        }
        return largest;
    }

    /** The bits of a word are its letters, with 1 for a kick. Entry n of the array is the weight of its first n. */
    private static BigDecimal weightOf(int word, int length, double[] weights) {
        BigDecimal[] starts = new BigDecimal[length + 1];
        Arrays.fill(starts, ZERO);
        starts[0] = ONE;
        for (int flow = 0; flow < weights.length; flow++) {
            for (int end = length; end > 0; end--) {
                for (int run = 1; run <= end && ((word >> (end - run)) & 1) == flow % 2; run++) {
                    starts[end] = starts[end].add(
                            starts[end - run]
                                    .multiply(new BigDecimal(weights[flow]).pow(run))
                                    .divide(factorial(run), DECIMAL128),
                            DECIMAL128);
                }
            }
        }
        return starts[length];
    }

    /** A term of the force along a step: its values at the kicks, and the exact one, which is factor times t^degree. */
    private record Tree(List<BigDecimal> values, BigDecimal factor, int degree) {
        Tree times(Tree other) {
            return new Tree(
                    IntStream.range(0, values.size())
                            .mapToObj(i -> values.get(i).multiply(other.values.get(i), DECIMAL128))
                            .toList(),
                    factor.multiply(other.factor),
                    degree + other.degree);
        }
    }

    /** The conditions for x'' = f(x), one for each Nystrom tree (Hairer, Norsett and Wanner 1993, section II.14). */
    private static double nystromResidual(double[] weights, int order) {
        List<BigDecimal> nodes = new ArrayList<>(), kicks = new ArrayList<>();
        BigDecimal time = new BigDecimal(weights[0]);
        for (int i = 1; i < weights.length; i += 2) {
            nodes.add(time);
            kicks.add(new BigDecimal(weights[i]));
            time = time.add(new BigDecimal(weights[i + 1]));
        }
        List<Tree> trees = new ArrayList<>(List.of(new Tree(Collections.nCopies(nodes.size(), ONE), ONE, 0)));
        for (int degree = 1; degree < order; degree++) {
            trees.addAll(treesOf(degree, trees, nodes, kicks));
        }
        double largest = Math.abs(time.subtract(ONE).doubleValue());
        for (Tree tree : trees) {
            BigDecimal sum = IntStream.range(0, kicks.size())
                    .mapToObj(i -> kicks.get(i).multiply(tree.values.get(i)))
                    .reduce(ZERO, BigDecimal::add);
            largest = Math.max(
                    largest,
                    Math.abs(sum.subtract(tree.factor.divide(new BigDecimal(tree.degree + 1), DECIMAL128))
                            .doubleValue()));
        }
        return largest;
    }

    /** A tree is a smaller one times a displacement: the time itself, or the double integral of another tree. */
    private static List<Tree> treesOf(int degree, List<Tree> smaller, List<BigDecimal> nodes, List<BigDecimal> kicks) {
        List<Tree> displacements = new ArrayList<>(List.of(new Tree(nodes, ONE, 1)));
        for (Tree tree : smaller) {
            List<BigDecimal> values = IntStream.range(0, nodes.size())
                    .mapToObj(i -> IntStream.range(0, i)
                            .mapToObj(j -> kicks.get(j)
                                    .multiply(nodes.get(i).subtract(nodes.get(j)))
                                    .multiply(tree.values.get(j), DECIMAL128))
                            .reduce(ZERO, BigDecimal::add))
                    .toList();
            displacements.add(new Tree(
                    values,
                    tree.factor.divide(new BigDecimal((tree.degree + 1) * (tree.degree + 2)), DECIMAL128),
                    tree.degree + 2));
        }
        return smaller.stream()
                .flatMap(tree -> displacements.stream()
                        .filter(next -> tree.degree + next.degree == degree)
                        .map(tree::times))
                .toList();
    }

    private static BigDecimal factorial(int n) {
        return n == 0 ? ONE : factorial(n - 1).multiply(new BigDecimal(n));
    }
}
