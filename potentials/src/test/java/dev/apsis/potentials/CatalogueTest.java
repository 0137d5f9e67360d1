package dev.apsis.potentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.force.InverseSquare;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
    private static List<Force> forces(String type, Map<String, ?> values) {
        return Catalogue.bundled().forces(type, values, Constants.NATURAL, Set.of());
    }

    static Stream<?> faults() {
        return Stream.of(
                arguments("keplr", Map.of(), "type", "There is no potential"),
                arguments("kepler", Map.of("soft", 1), "soft", "not among"),
                arguments("kepler", Map.of("softening", -1), "softening", "0 or more"),
                arguments("kepler", Map.of("softening", Double.NaN), "softening", "finite"),
                arguments("kepler", Map.of("method", "fast"), "method", "direct or tree"),
                arguments("kepler", Map.of("opening_angle", 1.5), "opening_angle", "at most 1"),
                arguments("harmonic", Map.of(), "k", "missing"),
                arguments("post-newtonian", Map.of(), "c", "missing"),
                arguments("formula", Map.of("V", "r + k"), "V", "column 5"),
                arguments("formula", Map.of("V", "G", "parameters", Map.of("G", 2)), "parameters", "from the units"),
                arguments(
                        "oblateness",
                        Map.of("source", "A", "j2", 1, "radius", 1, "axis", Vector3.ZERO),
                        "axis",
                        "some length"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultNamesItsParameter(String type, Map<String, ?> values, String parameter, String words) {
        assertThatExceptionOfType(ParameterException.class)
                .isThrownBy(() -> forces(type, values))
                .withMessageContaining(words)
                .satisfies(e -> assertThat(e.parameter()).isEqualTo(parameter));
    }

    @Test
    void keplerIsTheEnginesOwnLaw() {
        assertThat(forces("kepler", Map.of())).containsExactly(Force.gravity(1));
        assertThat(forces("kepler", Map.of("method", "tree", "softening", 0.1))
                        .get(0)
                        .law())
                .isEqualTo(InverseSquare.gravity(1).softened(0.1).byTree(0.5));
    }

    @Test
    void theSpeedOfLightComesFromTheUnitsUnlessGiven() {
        List<Parameter<?>> declared = List.of(Parameter.SPEED_OF_LIGHT);
        Constants constants = Constants.of(1, 1, 173);
        assertThat(Arguments.of(declared, Map.of(), constants).values()).containsEntry("c", 173.0);
        assertThat(Arguments.of(declared, Map.of("c", 5), constants).values()).containsEntry("c", 5.0);
    }
}
