package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.runner.internal.storage.Sha256;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A run folder as a user's script reads it. */
public record RunOutput(Path folder) {
    private static final List<String> TABLES =
            List.of("diagnostics.csv", "orbits.csv", "states.csv", "events.csv", "final.csv");

    public List<CSVRecord> rows(String table) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(folder.resolve(table), StandardCharsets.UTF_8, format)) {
            return parser.getRecords();
        }
    }

    public List<String> column(String table, String name) throws IOException {
        return rows(table).stream().map(row -> row.get(name)).toList();
    }

    public List<Double> numbers(String table, String name) throws IOException {
        return column(table, name).stream().map(Double::valueOf).toList();
    }

    /** Returns a tracked body's last value in a column of the orbits. */
    public double last(String body, String column) throws IOException {
        return Double.parseDouble(rows("orbits.csv").stream()
                .filter(row -> row.get("body").equals(body))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .get(column));
    }

    public String header(String table) throws IOException {
        return Files.readAllLines(folder.resolve(table)).get(0);
    }

    public JsonObject summary() throws IOException {
        return JsonObject.parse(Files.readString(folder.resolve("summary.json")));
    }

    /** Returns the value at a path such as {@code drift.energy.max}, or null. */
    public Object summary(String path) throws IOException {
        Object value = summary();
        for (String key : path.split("\\.", -1)) {
            value = ((JsonObject) value).get(key, Object.class).orElse(null);
        }
        return value;
    }

    /** Returns the digest of every file. */
    public Map<Path, String> digests() throws IOException {
        Map<Path, String> digests = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder).filter(Files::isRegularFile)) {
            for (Path file : files.toList()) {
                digests.put(file.getFileName(), Sha256.of(file));
            }
        }
        return digests;
    }

    /** Holds the tables to those of another run byte for byte, and the summary in all that is not about the machine. */
    public void assertSameAs(RunOutput expected) throws IOException {
        for (String table : TABLES) {
            assertThat(Files.mismatch(folder.resolve(table), expected.folder.resolve(table)))
                    .as("The first byte that differs in " + table)
                    .isEqualTo(-1);
        }
        assertThat(results()).isEqualTo(expected.results());
    }

    private String results() throws IOException {
        return summary()
                .put("seconds", null)
                .put("threads", null)
                .put("vector_bits", null)
                .toString();
    }
}
