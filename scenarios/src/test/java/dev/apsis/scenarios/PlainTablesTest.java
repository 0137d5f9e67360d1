package dev.apsis.scenarios;

import static dev.apsis.scenarios.Loading.body;
import static dev.apsis.scenarios.Loading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.fit.DataSet;
import dev.apsis.potentials.Catalogue;
import dev.apsis.scenarios.error.ScenarioException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of observations and of a sweep's members. */
class PlainTablesTest {
    private static final String SYSTEM = """
            units: astronomical
            bodies:
              - {name: star, mass: 1}
              - {name: b, mass: 1e-5, orbit: {around: star, period: 6, inclination: 90}}
              - {name: c, mass: 1e-5, orbit: {around: star, period: 16, inclination: 90}}
            """;
    private static final List<DataSet.Point> CLEAN =
            List.of(new DataSet.Point("", 1.5, -20.25, 2), new DataSet.Point("", 7, 3.5, 0.5));

    private static Scenario beside(String data, String keys) {
        return ScenarioSource.ofText("test.yaml", SYSTEM + keys)
                .withFiles(Map.of("data", data))
                .load(Catalogue.bundled());
    }

    private static DataSet read(String data, String entry) {
        return beside(data, "fit: {data: {file: data, " + entry + "}}")
                .fitting()
                .orElseThrow()
                .model(1)
                .data()
                .get(0);
    }

    private static Sweep sweep(String data, String keys) {
        return beside(data, "duration: 1\n" + keys).sweep().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,value,sigma\n1.5,-20.25,2\n7,3.5,0.5",
                "\uFEFFTime;RV;Error\r\n1,5;\u221220,25;2\r\n;;\r\n7;3,5;0,5\r\n",
                "# Made in 2020\n# time,rv,e_rv\n1.5 -20.25 2 # bright\n7 3.5 0.5\n",
                ",t,vel,err,instrument\n0,1.5,-20.25,2,HIRES\n1,7,3.5,0.5,HIRES\n",
                "Table 2: velocities\n\nBJD\t\tRV (km/s)\terr (m/s)\n1.5\t\t-0.02025\t2\n7\t\t0.0035\t0.5\n",
                "time value sigma\nh m/s m/s\n---- ----- -----\n36 -20.25 2\ntime value sigma\n168 3.5 0.5\n",
                "| time | value | sigma |\n|---|---|---|\n| 1.5 | -20.25 | 2 |\n| 7 | 3.5 | 0.5 |\n",
                "\"time\",\"value\",\"sigma\",\n\"1.5\",\"-20.25\",\"2\",\n\"7\",\"3.5\",\"0.5\",\n"
            })
    void aTableAsPeopleSaveItReadsLikeACleanOne(String text) {
        assertThat(read(text, "radial_velocity: star, unit: m/s").points())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
                .isEqualTo(CLEAN);
    }

    @Property(tries = 40, seed = "1")
    void numbersReadBackExactly(@ForAll long seed) {
        Random random = new Random(seed);
        String separator = List.of(",", ";", "\t", "  ", " | ").get(random.nextInt(5));
        List<DataSet.Point> points = Stream.generate(() -> new DataSet.Point(
                        "",
                        random.nextGaussian(),
                        Math.scalb(random.nextGaussian(), random.nextInt(200) - 100),
                        random.nextDouble()))
                .limit(1 + random.nextInt(5))
                .toList();
        String text = points.stream()
                .map(point -> point.sigma() + separator + "x" + separator + point.time() + separator + point.value())
                .collect(Collectors.joining("\n"));
        assertThat(read(text, "measure: x(b), columns: [sigma, skip, time, value]")
                        .points())
                .isEqualTo(points);
    }

    @Test
    void transitsNameOrNumberTheirBodies() {
        DataSet set = read(
                "planet,JD,sigma (min)\n2,2450004,144\nb,2450001.5,0\n",
                "transits: star, zero: 2450000, jitter: 108 min");
        assertThat(set.zero()).isEqualTo(2450000);
        assertThat(set.points()).extracting(DataSet.Point::body).containsExactly("c", "b");
        assertThat(set.points().get(0).sigma()).isCloseTo(0.125, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1,abc,1 | not a finite number",
                "1,nan,1 | not a finite number",
                "#N/A,2,1 | no body named",
                "1,,1 | missing",
                "1,2 | has 2 cells",
                "1,2,1,1 | has 4 cells",
                "1,2,0 | above 0",
                "1,2,-1 | above 0",
                "3,2,1 | no planet 3",
                "d,2,1 | no body named 'd'",
                "one,two,three | not a finite number"
            })
    void aBadRowIsRefusedWithItsLine(String row, String reason) {
        for (String above : List.of("1,1.5,1", "# None")) {
            ScenarioException refusal =
                    refusal(() -> read("planet,time,sigma\n" + above + "\n" + row + "\n2,4,1\n", "transits: star"));
            assertThat(refusal).hasMessageStartingWith("data:3:").hasMessageContaining(reason);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2,3 | No header",
                "time,sigma/1,2 | no column 'value'",
                "time,value,sigma | no rows",
                "time,rv,vel,sigma/1,2,3,4 | could be the value",
                "time,value,sigma/2450000,1,1 | 'zero' is missing",
                "time,value (kg),sigma/1,2,3 | dimension",
                "time;value;sigma/1;2,345;1 | decimals or group thousands"
            })
    void aBadTableIsRefused(String lines, String reason) {
        assertThat(refusal(() -> read(lines.replace('/', '\n'), "radial_velocity: star")))
                .hasMessageContaining(reason);
    }

    @Test
    void eachRowIsAMemberAtEachPointOfTheGrid() {
        Sweep sweep = sweep(
                ",bodies.b.mass (mearth),integrator.type\n0,1,leapfrog\n1,-1,adaptive\n2,2,adaptive\n",
                "sweep: {members: data, vary: {bodies.c.orbit.e: [0, 0.1]}, clones: {count: 2, scatter: {bodies.b.mass: 1e-12}}}");
        assertThat(sweep.size()).isEqualTo(12);
        assertThat(sweep.gridShape()).containsExactly(2);
        assertThat(sweep.paths()).containsExactly("bodies.c.orbit.e", "bodies.b.mass", "integrator.type");
        assertThat(sweep.values(10)).startsWith("0.1").endsWith("adaptive");
        assertThat(body(sweep.member(10), "b").mass())
                .isCloseTo(2 * 3.0035e-6, within(1e-9))
                .isNotEqualTo(body(sweep.member(11), "b").mass());
        assertThat(refusal(() -> sweep.member(2))).hasMessageContaining("out of range");
    }

    @Test
    void aSharedValueUnderItsFirstPathSetsTheOthers() {
        Sweep sweep = sweep(
                "# bodies.b.mass\n2e-5\n3e-5\n",
                "sweep: {members: data}\nfit: {free: {same: 'bodies.{b,c}.mass'}, data: {measure: x(b), times: 1}}");
        assertThat(body(sweep.member(1), "c").mass()).isEqualTo(3e-5);
    }

    @Test
    void aTitleThatIsNoPathIsRefusedUnlessSkipped() {
        String text = "bodies.b.mass,log_prob\n1e-5,-3\n";
        assertThat(refusal(() -> sweep(text, "sweep: {members: data}")))
                .hasMessageContainingAll("data:1:", "'log_prob' is unknown");
        assertThat(sweep(text, "sweep: {members: {file: data, columns: [bodies.b.mass, skip]}}")
                        .values(0))
                .containsExactly("1.0e-5");
    }
}
