package dev.apsis.scenarios.internal.files;

import dev.apsis.scenarios.internal.text.LineReader;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Remarks;
import dev.apsis.scenarios.internal.text.Spelling;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Steps through the rows below a header. It passes over nothing but empty rows, comments and repeated headers. */
final class TableRows {
    private static final int MOST_LINES_IN_A_ROW = 20;

    private record Cell(String text, Location at) {}

    private final LineReader lines;
    private final TableHeader header;
    private final Remarks remarks;
    private final int width;
    private List<String> cells = List.of();
    private int commentedRows;
    private @Nullable Location firstCommentedRow;
    private boolean sawDecimalPoint;
    private boolean sawDecimalComma;
    private @Nullable Cell ambiguousPoint;
    private @Nullable Cell ambiguousComma;

    TableRows(LineReader lines, TableHeader first, Remarks remarks) throws IOException {
        this.lines = lines;
        this.remarks = remarks;
        this.header = lastHeader(lines, first);
        this.width = filled(header.titles());
    }

    static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("#") || text.startsWith("%") || text.startsWith("//");
    }

    TableHeader header() {
        return header;
    }

    /** Moves to the next row, and returns whether there is one. */
    boolean next() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (isComment(line)) {
                countIfRow(line);
            } else if (!isEmptyOrRule(line)) {
                cells = split(line);
                if (!cells.equals(header.titles())) {
                    requireWidth();
                    return true;
                }
            }
        }
        finish();
        return false;
    }

    Location here() {
        return lines.here();
    }

    Location at(int column) {
        return here().child(header.titles().get(column));
    }

    /** Returns a cell, or an empty string for the column -1. */
    String text(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    double number(int column) {
        String text = text(column);
        double value = NumberText.parse(text);
        if (Double.isNaN(value)) {
            throw text.isEmpty()
                    ? at(column).error("The value is missing.", "Fill it in, or leave the body out with 'except'.")
                    : at(column)
                            .error(
                                    Spelling.quote(text) + " is not a finite number.",
                                    "Write it as in 0.5 or 1e-3, with any unit in the header.");
        }
        watchDecimalMark(text, column);
        return value;
    }

    double numberOrZero(int column) {
        return text(column).isEmpty() ? 0 : number(column);
    }

    /** A comment or title may list the columns before the header itself does. */
    private static TableHeader lastHeader(LineReader lines, TableHeader first) throws IOException {
        TableHeader header = first;
        for (String line = lines.next(); line != null; line = lines.next()) {
            Optional<TableHeader> later = TableHeader.parse(line, lines.here())
                    .filter(found -> found.missing().isEmpty());
            if (later.isPresent() && !isComment(line)) {
                header = later.get();
            } else if (!isEmptyOrRule(line) && !(isComment(line) && line.chars().noneMatch(Character::isDigit))) {
                lines.pushBack(line);
                break;
            }
        }
        return header;
    }

    private static boolean isEmptyOrRule(String line) {
        return line.chars().allMatch(next -> " \t\f,;|\"-=:`".indexOf(next) >= 0);
    }

    private List<String> split(String firstLine) throws IOException {
        Location start = here();
        StringBuilder row = new StringBuilder(firstLine);
        for (int joined = 0; joined < MOST_LINES_IN_A_ROW; joined++) {
            Optional<List<String>> split = header.separator().split(row.toString());
            if (split.isPresent()) {
                return split.get();
            }
            String more = header.separator() == Separator.SPACES ? null : lines.next();
            if (more == null) {
                break;
            }
            row.append('\n').append(more);
        }
        throw start.error("The quotation marks do not pair up.", "Close the quote, and double any mark inside it.");
    }

    private void requireWidth() {
        if (filled(cells) > width && header.separator() == Separator.TAB) {
            // Runs of tabs line up columns by eye.
            List<String> packed = cells.stream().filter(cell -> !cell.isEmpty()).toList();
            cells = packed.size() == width ? packed : cells;
        }
        boolean endsInComment = filled(cells) > width && cells.get(width).startsWith("#");
        if (cells.size() < width || (filled(cells) > header.titles().size() && !endsInComment)) {
            throw here().error(
                            "The row has " + filled(cells) + " cells, and the header on line "
                                    + header.at().line() + " has " + width + ".",
                            switch (header.separator()) {
                                case COMMA ->
                                    "Complete the row. Between commas, put decimal commas and names with commas in quotes.";
                                case SPACES -> "Complete the row, and put names with spaces in quotes.";
                                default -> "Give each row one cell for each column.";
                            });
        }
    }

    private static int filled(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    private void countIfRow(String comment) {
        long numbers = header.separator().split(comment).orElse(List.of()).stream()
                .filter(cell -> !Double.isNaN(NumberText.parse(cell)))
                .count();
        if (numbers >= 4 && commentedRows++ == 0) {
            firstCommentedRow = here();
        }
    }

    /** Whether 1,234 is a thousand or about one can only be told from the other numbers in the file. */
    private void watchDecimalMark(String text, int column) {
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        if (!NumberText.couldBeThousands(text)) {
            sawDecimalPoint |= point > comma && point == text.indexOf('.');
            sawDecimalComma |= comma > point && comma == text.indexOf(',');
        } else if (comma >= 0 && ambiguousComma == null) {
            ambiguousComma = new Cell(text, at(column));
        } else if (point >= 0 && ambiguousPoint == null) {
            ambiguousPoint = new Cell(text, at(column));
        }
    }

    private void finish() {
        Cell ambiguous = sawDecimalComma ? ambiguousPoint : null;
        if (ambiguousComma != null && (sawDecimalPoint || !sawDecimalComma)) {
            ambiguous = ambiguousComma;
        }
        if (ambiguous != null) {
            throw ambiguous
                    .at()
                    .error(
                            "The mark in " + Spelling.quote(ambiguous.text())
                                    + " could start decimals or group thousands.",
                            "Save the file with decimal points and without thousands separators.");
        }
        if (commentedRows > 0) {
            remarks.warn(firstCommentedRow + ": " + commentedRows + " rows are commented out, and are not read."
                    + " Put a name that starts with #, % or // in quotes.");
        }
    }
}
