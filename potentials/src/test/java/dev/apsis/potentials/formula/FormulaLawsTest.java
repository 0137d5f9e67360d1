package dev.apsis.potentials.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaLawsTest {
    static double factor(Law law, double r) {
        double[] factors = new double[1];
        ((PairLaw) law).forceFactors(new double[] {r * r}, factors, 1);
        return factors[0];
    }

    private static List<Law> pair(String energy) {
        return FormulaLaws.pair(energy, Map.of());
    }

    @Test
    void softenedGravityCostsOneRootAndOneDivision() {
        Node energy = Distance.replace(Parser.parse("-2/sqrt(r^2 + 0.01^2)", Map.of("r", Distance.R)), Symbols.X);
        // Besides those two: the distance, three constants, their sum, and two products
        assertThat(Lowering.atPoint(List.of(Symbols.X), List.of(Derivative.of(energy, Symbols.X)))
                        .size())
                .isLessThanOrEqualTo(9);
    }

    @Test
    void splitsASumByCoupling() {
        List<Law> laws = pair("(3*m1*m2 + q2*q1) * exp(-r) + r^2");
        assertThat(laws)
                .extracting(law -> ((PairLaw) law).coupling())
                .containsExactly(Coupling.MASSES, Coupling.CHARGES, Coupling.NONE);
        assertThat(((PairLaw) laws.get(0)).energy(2)).isCloseTo(3 * Math.exp(-2), within(1e-15));
    }

    @Test
    void recognisesAnInverseSquareTerm() {
        assertThat(pair("-m1*m2*(2/r + 0.1/r^2)")).hasSize(2).first().isEqualTo(InverseSquare.gravity(2));
    }

    @Test
    void aShapeThatDependsOnTheBodiesBecomesAFamily() {
        PairFamily family = (PairFamily) pair("m1*m2*exp(-r/(m1 + m2))").get(0);
        assertThat(family.coupling()).isEqualTo(Coupling.MASSES);
        assertThat(family.between(Body.of("a", 3), Body.of("b", 0)).energy(2))
                .isCloseTo(Math.exp(-2.0 / 3), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m1/r", "m1*q2*r", "(q1 - q2)*r", "m1*m2/r + 1e-40*m1*r", "r*exp(-m1*1e-25)", "m1^2*m2/r"})
    void refusesAnAsymmetricEnergy(String energy) {
        assertThatThrownBy(() -> pair(energy)).hasMessageContaining("swap places");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(m1 - m2)^2*r", "abs(q1 - q2)*r", "(m1*q2 + m2*q1)*r", "cos(q1 - q2)/r", "m1*(m2 + 1)*r + m2*r"
            })
    void acceptsASymmetricEnergy(String energy) {
        assertThat(pair(energy)).isNotEmpty();
    }

    @Test
    void aTestParticleNeedsAnEnergyThatScalesWithItsMass() {
        Body[] bodies = {Body.of("star", 1), Body.of("dust", 0).at(1, 0, 0)};
        assertThat(BodySystem.of(Force.of("formula", pair("m1*m2*r").get(0)), bodies)
                        .bodies())
                .hasSize(2);
        assertThatThrownBy(() ->
                        BodySystem.of(Force.of("formula", pair("(m1 + m2)*r").get(0)), bodies))
                .hasMessageContaining("massless body 'dust'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"r^2/2", "-cos(r)", "-1/sqrt(1 + r^2)", "cosh(r)"})
    void aSmoothCentreHasNoSingularity(String energy) {
        assertThat(factor(pair(energy).get(0), 0)).isCloseTo(1, within(1e-15));
        FieldLaw field = FormulaLaws.field(energy, Map.of());
        FieldLaw.Site centre = FieldLaw.Site.of(Vector3.ZERO, 0, 0);
        double[] gradient = new double[3];
        double[] hessian = new double[6];
        field.gradient(centre, gradient);
        field.hessian(centre, hessian);
        assertThat(gradient).containsExactly(new double[3], within(0.0));
        assertThat(hessian).containsExactly(new double[] {1, 1, 1, 0, 0, 0}, within(1e-15));
    }

    @Test
    void aTrueSingularityStaysOne() {
        assertThat(factor(pair("log(r)").get(0), 0)).isInfinite();
    }

    @Test
    void steepLawsSurviveSiUnits() {
        Law law = FormulaLaws.pair("e*(a/r)^50", Map.of("e", 1e-21, "a", 3e-10)).get(0);
        assertThat(factor(law, 3e-10)).isCloseTo(-50 * 1e-21 / 9e-20, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "log(r), true",
        "1/sqrt(x^2 + y^2 + z^2 + 2), true",
        "x^2 + y^2 + 1.001*z^2, false",
        "x, false",
        "r*z, false"
    })
    void aFieldKnowsWhetherItIsSpherical(String energy, boolean spherical) {
        Set<Conserved> conserved = FormulaLaws.field(energy, Map.of()).conserves();
        assertThat(conserved).contains(Conserved.ENERGY).doesNotContain(Conserved.MOMENTUM);
        assertThat(conserved.contains(Conserved.ANGULAR_MOMENTUM)).isEqualTo(spherical);
    }

    @Test
    void aParametersNameNeverReachesTheCompiler() {
        Law law = FormulaLaws.pair("class*r^2 + count + t0*s", Map.of("class", 2.0, "count", 1.0, "t0", 3.0, "s", 4.0))
                .get(0);
        assertThat(((PairLaw) law).energy(3)).isEqualTo(31);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r", "m1", "pi", "exp", "a b", ""})
    void refusesAParameterThatCouldNotBeUsed(String name) {
        assertThatThrownBy(() -> FormulaLaws.pair("r", Map.of(name, 1.0))).hasMessageContaining("cannot be named");
    }
}
