package dev.apsis.runner.internal.sweep;

import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.run.Status;
import dev.apsis.runner.internal.sweep.member.Columns;
import dev.apsis.runner.internal.sweep.member.Row;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Reads a sweep's table, also one that is growing or was cut by a kill. A line that is no whole row is passed over. */
final class TableScan {
    private TableScan() {}

    /** Visits the first row of each member, and returns the number of lines that were passed over. */
    static long read(Path folder, SweepPlan plan, Visitor visitor) throws IOException {
        Path file = folder.resolve(SweepFiles.MEMBERS);
        if (!Files.exists(file)) {
            return 0;
        }
        List<String> names = plan.columns();
        BitSet seen = new BitSet();
        long unusable = 0;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            byte[] header = nextLine(in);
            if (!cells(text(header).replace("\uFEFF", "")).equals(cells(Columns.header(plan.columns())))) {
                throw new BadInputException(file + " does not begin with this sweep's columns. Restore it, or remove it"
                        + " to run its members again.");
            }
            long offset = header.length;
            for (byte[] line = nextLine(in); line.length > 0; line = nextLine(in)) {
                List<String> cells = cells(text(line));
                Optional<Row> row = cells.size() == names.size() ? row(cells, text(line), plan) : Optional.empty();
                if (row.isPresent() && !seen.get(row.get().member())) {
                    seen.set(row.get().member());
                    visitor.visit(row.get(), cells, offset, line.length);
                } else {
                    unusable++;
                }
                offset += line.length;
            }
        }
        return unusable;
    }

    private static Optional<Row> row(List<String> cells, String line, SweepPlan plan) {
        int member;
        try {
            member = Integer.parseInt(cells.get(0));
        } catch (NumberFormatException damaged) {
            return Optional.empty();
        }
        return Status.withId(cells.get(1 + plan.paths().size()))
                .filter(status ->
                        member >= 0 && member < plan.members() && plan.shard().has(member))
                .map(status -> new Row(member, status, line));
    }

    /** Parses each line alone, so that a quote that was cut open cannot swallow the rows after it. */
    private static List<String> cells(String line) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
            return line.endsWith("\n") && line.indexOf('\0') < 0
                    ? parser.getRecords().get(0).toList()
                    : List.of();
        } catch (IOException | UncheckedIOException damaged) {
            return List.of();
        }
    }

    /** Decodes a line, and gives it the line end that Apsis writes. */
    static String text(byte[] line) {
        return new String(line, StandardCharsets.UTF_8).replace("\r\n", "\n");
    }

    private static byte[] nextLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.write(next);
            if (next == '\n') {
                break;
            }
        }
        return line.toByteArray();
    }

    @FunctionalInterface
    interface Visitor {
        /** Takes a row, and where its bytes stand in the file. */
        void visit(Row row, List<String> cells, long offset, int length) throws IOException;
    }
}
