package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.loadBeside;
import static dev.apsis.scenarios.Loading.names;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Body;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodyTableTest {
    private static final String SCENARIO = "units: si\nbodies: [{file: data}]\nduration: 1";
    private static final String CLEAN = """
            name,mass,charge,radius,x,y,z,vx,vy,vz
            Šteins,2.5,0,0.5,-1.125,2,3,1.5e-3,0,0
            '=b,0,-1,0,1000,0,0,0,1,0
            """;
    private static final List<Body> BODIES = List.of(
            Body.of("Šteins", 2.5).withRadius(0.5).at(-1.125, 2, 3).moving(1.5e-3, 0, 0),
            Body.of("=b", 0).withCharge(-1).at(1000, 0, 0).moving(0, 1, 0));

    @TempDir
    Path folder;

    static Stream<String> respellings() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("Š", "S\u030C"),
                "```\n" + CLEAN + "```\n",
                CLEAN.replace("\n", ",,\r\n,,,,\r\n"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", "   "),
                "# " + CLEAN.replace(',', ' '),
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                CLEAN.replace("name,mass", " Name , MASS ").replace("vx,vy", "V_x,v y"),
                CLEAN.replace("radius", "radius [km]").replace("0.5", "0.0005"),
                "My bodies, 2029\n\n# x y vx vy are in metres\n" + CLEAN + "# the end\n",
                CLEAN.replace("e-3", "D-03").replace("-1", "\u22121"),
                CLEAN.replace("1000", "\"1,000.0\""),
                CLEAN.replace("'=b", CLEAN.lines().findFirst().orElseThrow() + "\n'=b"));
    }

    @ParameterizedTest
    @MethodSource("respellings")
    void readsATableHoweverItWasSaved(String table) {
        Scenario scenario = loadBeside(folder, table, SCENARIO);
        assertThat(scenario.system().bodies()).isEqualTo(BODIES);
        assertThat(scenario.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void readsAnyEncoding(String charset) {
        assertThat(loadBeside(folder, CLEAN.getBytes(Charset.forName(charset)), SCENARIO)
                        .system()
                        .bodies())
                .isEqualTo(BODIES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,0,1,0    | ,0,1      | data:3: The row has 9 cells, and the header on line 1 has 10
            2.5       | 2,5       | data:2: The row has 11 cells
            1000      | "1,000"   | data:3: x: The mark in '1,000' could start decimals or group thousands
            1000      | NaN       | data:3: x: 'NaN' is not a finite number
            2.5       | ``        | data:2: mass: The value is missing
            2.5       | -2.5      | data:2: Body 'Šteins': its mass
            '=b       | Šteins    | data:3: Another body is also named 'Šteins'
            '=b       | "b        | data:3: The quotation marks do not pair up
            mass      | mas       | data:1: The column 'mas' is unknown. Did you mean 'mass'?
            charge    | gm        | data:1: The columns 'mass' and 'gm' exclude each other
            charge    | X         | data:1: Two columns are both 'x'
            vz        | speed     | data:1: These columns are missing: vz
            radius    | radius (s) | data:1: radius (s): The unit 's'
            """)
    void refusesWhatItCannotBeSureOf(String old, String changed, String message) {
        assertThat(refusal(() -> loadBeside(folder, CLEAN.replace(old, changed), SCENARIO)))
                .hasMessageStartingWith(message);
    }

    @Test
    void dropsNothingSilently() {
        assertThat(loadBeside(folder, CLEAN.replace("'=b", "#b"), SCENARIO).warnings())
                .singleElement()
                .asString()
                .contains("data:3", "commented out");
        assertThat(loadBeside(folder, CLEAN.replace("charge", "spin"), SCENARIO).warnings())
                .singleElement()
                .asString()
                .contains("ignored", "spin");
    }

    @Test
    void picksAndChangesBodies() {
        assertThat(names(loadBeside(folder, CLEAN, SCENARIO, "bodies.0.except=[Šteins]")))
                .containsExactly("=b");
        Scenario one = loadBeside(folder, CLEAN, SCENARIO, "bodies.0={file: data, only: [=b], name: c, mass: 7}");
        assertThat(body(one, "c").mass()).isEqualTo(7);
        assertThat(refusal(() -> loadBeside(folder, CLEAN, SCENARIO, "bodies.0.only=[Steins]")))
                .hasMessageContaining("Did you mean 'Šteins'?");
    }

    @Test
    void refusesWhatIsNoTable() {
        assertThat(refusal(() -> loadBeside(folder, CLEAN.replace("Šteins", "(".repeat(500_000)), SCENARIO)))
                .hasMessageContaining("at most 200");
        assertThat(refusal(() -> loadBeside(folder, "", SCENARIO))).hasMessageContaining("empty");
        assertThat(refusal(() -> loadBeside(folder, "a,1,0,0,0,0,0,0", SCENARIO)))
                .hasMessageContaining("no header row");
        assertThat(refusal(() -> loadBeside(folder, "PK\3\4", SCENARIO))).hasMessageContaining("spreadsheet");
    }
}
