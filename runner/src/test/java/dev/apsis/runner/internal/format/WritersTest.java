package dev.apsis.runner.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.text.internal.CsvWriter;
import dev.apsis.text.internal.Numbers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
    @Property(seed = "1")
    void everyDoubleReadsBackExactly(@ForAll long bits) {
        Double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);

        assertThat(Double.valueOf(Numbers.exact(value))).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.0E23", "2.82879384806159E17"})
    void doublesAreShortestAlsoWhereJdk17IsNot(String shortest) {
        assertThat(Numbers.exact(Double.parseDouble(shortest))).isEqualTo(shortest);
    }

    @ParameterizedTest
    @CsvSource({"365.2568, 365.26", "0, 0", "36500, 36500", "-0.004, -0.004", "1.23e-13, 1.23e-13", "1e10, 1e10"})
    void roundedNumbersAreBrief(double value, String expected) {
        assertThat(Numbers.rounded(value, 5)).isEqualTo(expected);
    }

    @Property(tries = 300, seed = "1")
    void anyTextSurvivesATable(@ForAll String tail, @ForAll @IntRange(max = 8) int start) throws IOException {
        String text = "=+-@'\",\n ".charAt(start) + tail;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvWriter csv = new CsvWriter(bytes)) {
            csv.empty(1).text(text).number(-1.5).endRow();
        }

        assertThat(CSVParser.parse(bytes.toString(StandardCharsets.UTF_8), CSVFormat.RFC4180)
                        .getRecords()
                        .get(0))
                .containsExactly("", (start < 5 ? "'" : "") + text, "-1.5");
    }

    @Property(tries = 100, seed = "1")
    void anyTextSurvivesJsonAndLeavesXmlWellFormed(@ForAll String text) throws Exception {
        JsonObject json = JsonObject.parse(new JsonObject()
                .put("text", text)
                .put("list", List.of(0.1, Double.NaN))
                .toString());
        JUnitReport report = new JUnitReport(text);
        report.add(text, text, JUnitReport.Result.FAILED, "<" + text);

        assertThat(json.get("text", String.class)).contains(text);
        assertThat(json.list("list", Double.class)).containsExactly(0.1);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(report.toXml().getBytes(StandardCharsets.UTF_8)))
                        .getElementsByTagName("failure")
                        .getLength())
                .isEqualTo(1);
    }
}
