package dev.apsis.potentials.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Conserved;
import dev.apsis.engine.force.Coupling;
import dev.apsis.engine.force.FieldLaw;
import dev.apsis.engine.force.GeneralLaw;
import dev.apsis.engine.force.Law;
import dev.apsis.engine.force.PairFamily;
import dev.apsis.engine.force.PairLaw;
import dev.apsis.potentials.Catalogue;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawCheckerTest {
    static List<String> types() {
        return Catalogue.bundled().types();
    }

    private static List<String> failures(Law law) {
        return LawChecker.check(law).findings().stream()
                .filter(finding -> !finding.passed())
                .map(Finding::test)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("types")
    void everyRegisteredLawPasses(String type) {
        Verdict verdict = LawChecker.check(Catalogue.bundled(), type);
        verdict.assertPassed();
        assertThat(verdict.findings()).isNotEmpty();
        assertThat(verdict.values()).doesNotContainValue(1.0);
    }

    /** The energy 0.3 r^3, with its derivatives multiplied by a slip. */
    private record Cubic(double slopeSlip, double curvatureSlip) implements PairLaw {
        @Override
        public Coupling coupling() {
            return Coupling.CHARGES;
        }

        @Override
        public double energy(double r) {
            return 0.3 * r * r * r;
        }

        @Override
        public double slope(double r) {
            return slopeSlip * 0.9 * r * r;
        }

        @Override
        public double curvature(double r) {
            return curvatureSlip * 1.8 * r;
        }
    }

    @Test
    void acceptsARightHandWrittenLaw() {
        assertThat(failures(new Cubic(1, 1))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1 / 3.0, 1.0001, Double.NaN})
    void rejectsAWrongSignOrAMissingFactor(double slip) {
        assertThat(failures(new Cubic(slip, slip))).contains(Findings.FORCE).hasSizeGreaterThan(1);
        assertThat(failures(new Cubic(1, slip))).containsExactly(Findings.SECOND_DERIVATIVE);
        assertThatThrownBy(LawChecker.check(new Cubic(slip, slip))::assertPassed)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("FAIL  force against energy");
    }

    @Test
    void rejectsAFamilyThatBreaksTheThirdLaw() {
        assertThat(failures(new PairFamily() {
                    @Override
                    public Coupling coupling() {
                        return Coupling.CHARGES;
                    }

                    @Override
                    public PairLaw between(Body first, Body second) {
                        return new Cubic(first.mass(), first.mass());
                    }
                }))
                .contains(Findings.THIRD_LAW);
    }

    /** The energy 0.4 z. */
    private record Uniform(Set<Conserved> conserves) implements FieldLaw {
        @Override
        public double energy(Site site) {
            return 0.4 * site.z();
        }

        @Override
        public void gradient(Site site, double[] gradient) {
            System.arraycopy(new double[] {0, 0, 0.4}, 0, gradient, 0, 3);
        }

        @Override
        public void hessian(Site site, double[] hessian) {
            Arrays.fill(hessian, 0);
        }
    }

    @Test
    void rejectsAFalseSymmetry() {
        assertThat(failures(new Uniform(Set.of(Conserved.ENERGY)))).isEmpty();
        assertThat(failures(new Uniform(Set.of(Conserved.ANGULAR_MOMENTUM))))
                .containsExactly(Findings.ROTATION, "angular momentum over a short run");
        assertThat(failures(new Uniform(Set.of(Conserved.MOMENTUM))))
                .containsExactly(Findings.TRANSLATION, "momentum over a short run");
    }

    /** A push of -0.2 v.x along x, which claims to conserve energy. */
    private record Friction(boolean dependsOnVelocity) implements GeneralLaw {
        @Override
        public Set<Conserved> conserves() {
            return Set.of(Conserved.ENERGY);
        }

        @Override
        public Accelerator actingOn(List<Body> bodies) {
            return motion -> motion.add(0, -0.2 * motion.vx(0), 0, 0);
        }
    }

    @Test
    void rejectsFalseClaimsAboutVelocity() {
        assertThat(failures(new Friction(true))).containsExactly("energy over a short run");
        assertThat(failures(new Friction(false))).contains("independence of velocity");
    }

    /** A spring of stiffness 0.7 between the first two bodies, with its reaction multiplied by a slip. */
    private record Tether(double slip) implements GeneralLaw {
        @Override
        public boolean dependsOnVelocity() {
            return false;
        }

        @Override
        public Set<Conserved> conserves() {
            return EnumSet.allOf(Conserved.class);
        }

        @Override
        public double energy(List<Body> bodies) {
            Vector3 d = bodies.get(1).position().minus(bodies.get(0).position());
            return 0.35 * d.dot(d);
        }

        @Override
        public Accelerator actingOn(List<Body> bodies) {
            return m -> {
                for (int i = 0; i < 2; i++) {
                    double k = (i == 0 ? 0.7 : -0.7 * slip) / bodies.get(i).mass();
                    m.add(i, k * (m.x(1) - m.x(0)), k * (m.y(1) - m.y(0)), k * (m.z(1) - m.z(0)));
                }
            };
        }
    }

    @Test
    void testsTheReactionOfAGeneralLaw() {
        assertThat(failures(new Tether(1))).isEmpty();
        assertThat(failures(new Tether(0.5))).contains(Findings.THIRD_LAW, Findings.FORCE);
    }

    @Test
    void aLawThatVanishesDoesNotPassUntested() {
        assertThat(LawChecker.check(Catalogue.bundled(), "yukawa", Map.of("k", 0))
                        .passed())
                .isFalse();
    }
}
