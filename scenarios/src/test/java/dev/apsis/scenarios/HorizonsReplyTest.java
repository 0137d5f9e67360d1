package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.loadBeside;
import static dev.apsis.scenarios.Loading.refusal;
import static dev.apsis.scenarios.SampleFiles.HORIZONS;
import static dev.apsis.scenarios.SampleFiles.WITH_SUN;
import static dev.apsis.scenarios.SampleFiles.horizons;
import static dev.apsis.scenarios.SampleFiles.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.apsis.engine.body.Body;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The headers of Horizons in all their forms, and replies that went through JSON or a spreadsheet. */
class HorizonsReplyTest {
    private static final double KM = 1 / 149_597_870.7, GM_OF_SUN = 1.3271244e11;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Jupiter (599) | m = w^2a^3/GM = 0.089  Equat. radius (1 bar) = 71492+-4 km;Volumetric mean radius= 69911+-6 km;GM (km^3/s^2) = 126,686,511  GM 1-sigma (km^3/s^2) = +-100 | 126686511 | 69911
            Jupiter (599) | Mass x 10^22 (g) = 189818722 +- 8817  Vol. Mean Radius (km) = 69911+-6;GM, km^3/s^2 = 126686531.9 | 126686531.9 | 69911
            Io (501)      | Radius (km) = 1821.3 +- 0.2   Density (g cm^-3) = 3.53;Mass (10^20 kg ) = 893.3 +- 1.5 | 5962.15 | 1821.3
            Io (501)      | Mass x 10^22 (g) = 8933  Mean radius (km) = 1821.3 | 5962.15 | 1821.3
            Phobos (401)  | Radius (km) = 16 x 10 x 6.25;Mass (10^20 kg ) = 1.08 (10^-4) | 7.2082e-4 | 10
            Titan (606)   | GM (10^3 km^3/s^2) = 8.978  Radius (km) = 2575 | 8978 | 2575
            Pluto (999)   | Mass Pluto (10^22 kg) = 1.307+-0.018;GM (planet) km^3/s^2 = 872.4   (R = 1195 km) = 1.83 g/cm^3;Mass ratio (Mc/Mp) = 0.117   Radius of Pluto, Rp = 1195 km | 872.4 | 1195
            """)
    void takesOnlyFieldsWhoseLabelAndUnitItUnderstands(String target, String header, double gm, double radius) {
        Scenario scenario = loadBeside(folder, horizons(target, header.replace(';', '\n')), WITH_SUN);
        Body body = scenario.system().bodies().get(1);
        assertThat(body.mass() * GM_OF_SUN).isCloseTo(gm, withinPercentage(1e-3));
        assertThat(body.radius() / KM).isCloseTo(radius, withinPercentage(1e-9));
        assertThat(scenario.warnings()).isEmpty();
        assertThat(scenario.notes()).anyMatch(note -> note.contains("from the header's"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Io (501)      | Mass (stone) = 1e22                         | gives no mass for 'Io'
            Io (501)      | GM (km^3/s^2) = 5959.9  Mass (10^20 kg) = 8 | GM and mass of 'Io' disagree
            Jupiter (599) | GM (km^3/s^2) = 126.686                     | far from that known
            """)
    void warnsOfAMassThatIsMissingOrInDoubt(String target, String header, String words) {
        assertThat(loadBeside(folder, horizons(target, header), WITH_SUN).warnings())
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void jsonAndASpreadsheetsQuotesChangeNothing() {
        List<Body> plain = loadBeside(folder, HORIZONS, WITH_SUN).system().bodies();
        String quoted = HORIZONS.lines()
                .map(line -> (line.startsWith("24") || line.startsWith("JD") ? line : "\"" + line + "\"") + ",,,\r\n")
                .collect(Collectors.joining());
        assertThat(loadBeside(folder, json(HORIZONS), WITH_SUN).system().bodies())
                .isEqualTo(plain);
        assertThat(loadBeside(folder, quoted, WITH_SUN).system().bodies()).isEqualTo(plain);
    }

    @Test
    void warnsOfNumbersThatASpreadsheetRounded() {
        assertThat(loadBeside(folder, HORIZONS.replaceAll("(\\.\\d\\d)\\d+E", "$1E"), WITH_SUN)
                        .warnings())
                .singleElement()
                .asString()
                .contains("rounded to 3 digits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Multiple major-bodies match string IO* | lists several matches
            No matches found.                      | no body of that name
            {"error": "Bad dates"}                 | Bad dates
            {"result": "cut                        | cut short
            """)
    void namesAReplyWithoutATable(String reply, String words) {
        assertThat(refusal(() -> loadBeside(folder, reply, WITH_SUN))).hasMessageContaining(words);
    }
}
