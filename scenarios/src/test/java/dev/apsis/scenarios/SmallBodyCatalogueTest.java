package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.elements;
import static dev.apsis.scenarios.Loading.loadBeside;
import static dev.apsis.scenarios.Loading.names;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.orbit.OrbitalElements;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmallBodyCatalogueTest {
    private static final String SCENARIO =
            "units: astronomical\nbodies: [{name: Sun, mass: 1}, {file: data}]\nduration: 1";
    private static final double DEGREES_PER_DAY_AT_1_AU = 0.9856076686;

    /** Comet Hyakutake, from JPL. */
    private static final String EXPORT = """
            "full_name",epoch,q,e,i,om,w,tp,diameter
            "     C/1996 B2 (Hyakutake)",2450157.5,.2302235310262354,.9998916470450123,124.9220493922234,188.045131992156,130.1751209780967,2450204.894144996,4.2
            """;

    @TempDir
    Path folder;

    /** A line of MPCORB.DAT for an orbit with a = 4 and e = 0.25. */
    private static String minorPlanet(String packed, String epoch, String readable) {
        String elements = String.format(
                Locale.ROOT,
                "%-7s %5s %5s %s %9.5f  %9.5f  %9.5f  %9.5f  %9.7f %11.8f %11.7f",
                packed,
                "3.3",
                "0.15",
                epoch,
                10.0,
                20.0,
                30.0,
                40.0,
                0.25,
                0.1232,
                4.0);
        return String.format("%-166s%s%n", elements, readable);
    }

    @ParameterizedTest
    @CsvSource({"_QC0000, 2026 CA620", "_QC0aEM, 2026 CZ6190"})
    void unpacksExtendedDesignations(String packed, String name) {
        assertThat(Loading.names(loadBeside(folder, minorPlanet(packed, "K232P", ""), SCENARIO)))
                .contains(name);
    }

    @Test
    void namesAShiftedLineAndHowToLeaveItOut() {
        String lines = minorPlanet("00001", "K232P", "(1) Ceres")
                + minorPlanet("K04M04N", "K232P", "").replace("  20.0", " 7.5    20.0");
        assertThat(refusal(() -> loadBeside(folder, lines, SCENARIO)))
                .hasMessageStartingWith("data:2")
                .hasMessageContaining("shifted")
                .hasMessageContaining("except: [2004 MN4]");
        assertThat(Loading.names(loadBeside(folder, lines, SCENARIO, "bodies.1.except=[2004 MN4]")))
                .containsExactly("Sun", "Ceres");
    }

    private static String comet(String perihelion, double e, String epoch) {
        return String.format(
                Locale.ROOT,
                "%-12s  %s %9.6f  %8.6f  %8.4f  %8.4f  %8.4f  %8s  %4s %4s  %s%n",
                "    CK20A010",
                perihelion,
                0.5,
                e,
                20.0,
                30.0,
                40.0,
                epoch,
                "7.5",
                "4.0",
                "C/2020 A1 (Test)");
    }

    private static void assertAngles(OrbitalElements orbit) {
        assertThat(Math.toDegrees(orbit.periapsisArgument())).isCloseTo(20, within(1e-8));
        assertThat(Math.toDegrees(orbit.node())).isCloseTo(30, within(1e-8));
        assertThat(Math.toDegrees(orbit.inclination())).isCloseTo(40, within(1e-8));
    }

    @Test
    void readsMinorPlanetsAndBringsThemToTheFirstEpoch() throws IOException {
        String text = "MINOR PLANET CENTER ORBIT DATABASE (MPCORB)\n\n------\n"
                + minorPlanet("00001", "K205V", "(1) Ceres") + "\n" + minorPlanet("00002", "K2061", "(2) Pallas")
                + minorPlanet("00003", "K195V", "(3) Juno");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        Scenario scenario = loadBeside(folder, packed.toByteArray(), SCENARIO);
        assertThat(scenario.dateAt(0)).hasValue("2020-05-31 00:00:00");
        Map.of("Ceres", 0, "Pallas", -1, "Juno", 366).forEach((name, days) -> {
            OrbitalElements orbit = elements(scenario, name, "Sun");
            assertAngles(orbit);
            assertThat(orbit.semiMajorAxis()).isCloseTo(4, within(1e-9));
            assertThat(orbit.eccentricity()).isCloseTo(0.25, within(1e-9));
            assertThat(Math.toDegrees(orbit.meanAnomaly()))
                    .isCloseTo(10 + days * DEGREES_PER_DAY_AT_1_AU / 8, within(1e-7));
        });
        assertThat(names(loadBeside(folder, text, SCENARIO, "bodies.1.only=[2, (3) Juno]")))
                .containsExactly("Sun", "Pallas", "Juno");
    }

    @ParameterizedTest
    @CsvSource({
        "D4340,134340",
        "a0017,360017",
        "~AZaz,3140113",
        "J95X00A,1995 XA",
        "K07Tf8A,2007 TA418",
        "PLS2040,2040 P-L"
    })
    void unpacksDesignations(String packed, String name) {
        assertThat(names(loadBeside(folder, minorPlanet(packed, "K205V", ""), SCENARIO)))
                .containsExactly("Sun", name);
    }

    @Test
    void refusesADamagedLineWhereverItIs() {
        String good = minorPlanet("00001", "K205V", "(1) Ceres");
        assertThat(refusal(() -> loadBeside(folder, good.substring(1) + good, SCENARIO)))
                .hasMessageStartingWith("data:1:");
        assertThat(refusal(() -> loadBeside(folder, good + good.substring(0, 99), SCENARIO)))
                .hasMessageStartingWith("data:2:");
        assertThat(refusal(() -> loadBeside(folder, good.replace("K205V", "K202V"), SCENARIO)))
                .hasMessageContaining("does not exist");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1, 3.5})
    void readsCometsOfAnyEccentricity(double e) {
        OrbitalElements orbit = elements(
                loadBeside(folder, comet("2020 07  3.2500", e, "20200723"), SCENARIO), "C/2020 A1 (Test)", "Sun");
        assertAngles(orbit);
        assertThat(orbit.periapsisDistance()).isCloseTo(0.5, within(1e-10));
        assertThat(orbit.eccentricity()).isCloseTo(e, within(1e-10));
        assertThat(orbit.timeSincePeriapsis()).isCloseTo(19.75, within(1e-8));
        assertThat(loadBeside(folder, comet("2020 07  3.2500", e, ""), SCENARIO).dateAt(0))
                .hasValue("2020-07-03 06:00:00");
    }

    @Test
    void readsAnExportOfTheSmallBodyDatabase() {
        Scenario scenario = loadBeside(folder, EXPORT, SCENARIO, "bodies.1.only=[Hyakutake]");
        OrbitalElements orbit = elements(scenario, "C/1996 B2 (Hyakutake)", "Sun");
        // The published period is a^(3/2), so its years are those of an orbit of 1 au.
        assertThat(orbit.period() / 365.2568983).isCloseTo(97_941, within(0.5));
        assertThat(scenario.dateAt(-orbit.timeSincePeriapsis())).hasValue("1996-05-01 09:27:34");
        Scenario asteroid =
                loadBeside(folder, "pdes;epoch_mjd;a;e;i;om;w;ma\n2004 MN4;59000;4;0,25;40;30;20;10", SCENARIO);
        assertAngles(elements(asteroid, "2004 MN4", "Sun"));
        assertThat(asteroid.epoch()).hasValue(2459000.5);
    }

    @Test
    void namesTheColumnsThatAnExportLacks() {
        assertThat(refusal(() -> loadBeside(folder, "name,epoch,a,e,i\nEros,2461000.5,1.46,0.22,10.8", SCENARIO)))
                .hasMessageContaining("missing: om, w, ma or tp");
    }
}
