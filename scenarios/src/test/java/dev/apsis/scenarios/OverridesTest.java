package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.PAIR;
import static dev.apsis.scenarios.Loading.PLANETS;
import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.elements;
import static dev.apsis.scenarios.Loading.load;
import static dev.apsis.scenarios.Loading.names;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.drift.Quantity;
import dev.apsis.engine.force.InverseSquare;
import dev.apsis.engine.orbit.OrbitalElements;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
    @Test
    void addressesListEntriesByNameTypeOrIndex() {
        assertThat(body(load(PAIR, "bodies.star.mass=2"), "star").mass()).isEqualTo(2);
        assertThat(body(load(PAIR, "bodies.0.mass=2"), "star").mass()).isEqualTo(2);
        assertThat(load(PAIR, "potentials.kepler.softening=0.5")
                        .system()
                        .forces()
                        .get(0)
                        .law())
                .isEqualTo(InverseSquare.gravity(1).softened(0.5));
        assertThat(body(load(PAIR, "bodies.planet.name=b.1", "bodies.b.1.mass=2"), "b.1")
                        .mass())
                .isEqualTo(2);
    }

    @Test
    void addsAndRemoves() {
        assertThat(body(load(PAIR, "bodies.star.position.z=3"), "star").position())
                .isEqualTo(new Vector3(0, 0, 3));
        assertThat(names(load(PAIR, "bodies.2={name: far, position: [9, 0]}", "bodies.planet=null")))
                .containsExactly("star", "far");
        assertThat(load(PAIR + "limits: {energy: 1, lrl: 2}", "limits.energy=null")
                        .limits())
                .isEqualTo(Map.of(Quantity.LRL, 2.0));
        assertThat(load(PAIR, "description=a: b # c").description()).isEqualTo("a: b # c");
    }

    @Test
    void aKeyReplacesThoseThatItExcludes() {
        assertThat(elements(load(PAIR, "bodies.planet.orbit.q=2"), "planet", "star")
                        .semiMajorAxis())
                .isCloseTo(4, within(1e-14));
        assertThat(load(PAIR + "output: {every: 1}", "output.times=[3]")
                        .output()
                        .count(10))
                .isEqualTo(3);
    }

    @Test
    void changesBodiesThatTheScenarioDoesNotSpellOut() {
        Body before = body(load(PLANETS), "Mercury");
        Scenario moved = load(PLANETS, "bodies.Mercury.position.0=149597870.7 km", "bodies.Jupiter.mass=0");
        assertThat(body(moved, "Mercury"))
                .isEqualTo(before.at(1, before.position().y(), before.position().z()));
        assertThat(body(moved, "Jupiter").mass()).isZero();
        assertThat(body(load(PAIR, "bodies.planet.velocity.2=0.1"), "planet")
                        .velocity()
                        .z())
                .isEqualTo(0.1);
    }

    @Test
    void changesOneElementOfAPresetPlanet() {
        OrbitalElements before = elements(load(PLANETS), "Mars", "Sun");
        OrbitalElements after = elements(load(PLANETS, "bodies.Mars.orbit.e=0.3"), "Mars", "Sun");
        assertThat(after.eccentricity()).isCloseTo(0.3, within(1e-14));
        assertThat(after.semiMajorAxis()).isCloseTo(before.semiMajorAxis(), within(1e-14));
        assertThat(after.meanAnomaly()).isCloseTo(before.meanAnomaly(), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            duration                        | sets nothing
            integrator.stp=1                | Did you mean 'step'?
            integrator.step=-1              | integrator.step: '-1' is out of range
            duration.every=1                | no part 'every'
            bodies.Mercuri.mass=1           | Did you mean 'Mercury'?
            bodies.Mercury.mass=-1          | 0 or more
            bodies.Mercury.mas=1            | Did you mean 'mass'?
            bodies.Mercury.position.3=1     | position.0
            potentials.coulomb.softening=1  | no entry 'coulomb'
            track=[Mars                     | not valid YAML
            """)
    void blamesTheOverride(String override, String words) {
        assertThat(refusal(() -> load(PLANETS, override)))
                .hasMessageStartingWith("--set")
                .hasMessageContaining(words);
    }
}
