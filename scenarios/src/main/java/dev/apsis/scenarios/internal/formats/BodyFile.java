package dev.apsis.scenarios.internal.formats;

import dev.apsis.scenarios.error.ScenarioException;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.sources.FileImport;
import dev.apsis.scenarios.internal.sources.FileStore;
import dev.apsis.scenarios.internal.sources.SourceBody;
import dev.apsis.scenarios.internal.table.Separator;
import dev.apsis.scenarios.internal.table.TableHeader;
import dev.apsis.scenarios.internal.table.TableRows;
import dev.apsis.scenarios.internal.text.LineReader;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the kind of a body file from its content, and hands it to the reader for that kind. */
public final class BodyFile {
    private static final int LONGEST_LINE = 1_000_000;
    private static final long LARGEST_FILE = 2_000_000_000L;
    private static final int LONGEST_PREAMBLE = 1000;
    private static final int LONGEST_KEPT = 10_000;
    private static final Pattern DECIMAL = Pattern.compile("\\d[.,]\\d");

    private final LineReader lines;
    private final FileImport fileImport;
    private final List<String> preamble = new ArrayList<>();
    private @Nullable Location firstData;
    private @Nullable TableHeader likeliest;
    private List<TableHeader> lastWords = List.of();
    private boolean hasRows;

    private BodyFile(LineReader lines, FileImport fileImport) {
        this.lines = lines;
        this.fileImport = fileImport;
    }

    /** Returns the selected bodies, at least one, in the file's order. */
    public static List<SourceBody> read(String path, FileStore files, FileImport fileImport, Location namedAt) {
        try (InputStream bytes = files.open(path);
                LineReader lines = new LineReader(bytes, path, LONGEST_LINE, LARGEST_FILE, fileImport.remarks())) {
            try {
                new BodyFile(lines, fileImport).readAll(Location.of(path));
            } catch (IllegalArgumentException refusal) {
                throw lines.here().error(refusal);
            }
        } catch (IOException e) {
            throw LineReader.unreadable(path, e, namedAt);
        }
        fileImport.requireOptionsUsed();
        fileImport.selection().requireAllSeen(Spelling.quote(path));
        if (fileImport.bodies().isEmpty()) {
            throw namedAt.error(
                    "No body comes from " + Spelling.quote(path) + ".", "Check the file, or remove the entry.");
        }
        return fileImport.bodies();
    }

    private void readAll(Location file) throws IOException {
        Optional<List<String>> columns = fileImport.option(BodyKeys.COLUMNS);
        if (columns.isPresent()) {
            readWithTitles(columns.get(), file);
            return;
        }
        for (String line = lines.next(); line != null && preamble.size() < LONGEST_PREAMBLE; line = lines.next()) {
            if (line.isBlank()) {
                continue;
            }
            if (preamble.isEmpty() && line.stripLeading().startsWith("{")) {
                readJson(line, file);
                return;
            }
            if (HorizonsFile.startsAt(HorizonsText.restore(line))) {
                lines.pushBack(line);
                HorizonsFile.read(lines, preamble, fileImport);
                return;
            }
            if (MercuryFile.startsAt(line)) {
                MercuryFile.read(line, lines, fileImport);
                return;
            }
            if (firstData == null
                    && !preamble.isEmpty()
                    && SwiftFile.startsWith(preamble.get(preamble.size() - 1), line)) {
                lines.pushBack(line);
                SwiftFile.read(preamble.get(preamble.size() - 1), lines, fileImport);
                return;
            }
            if (MinorPlanetCenter.isRecord(line)) {
                requireNoDataAbove();
                lines.pushBack(line);
                MinorPlanetCenter.read(lines, fileImport);
                return;
            }
            Optional<TableHeader> header = TableHeader.parse(line, lines.here());
            // A comment may hold a word or two that could be titles of elements.
            if (header.isPresent()
                    && header.get().missing().isEmpty()
                    && !(header.get().kind() == TableHeader.Kind.ELEMENTS
                            && 2 * header.get().known() <= header.get().titles().size()
                            && header.get().separator() == Separator.SPACES)) {
                readTable(header.get());
                return;
            }
            header.filter(found -> likeliest == null || found.known() > likeliest.known())
                    .ifPresent(found -> likeliest = found);
            skip(line);
        }
        throw unrecognised(file);
    }

    private void readTable(TableHeader header) throws IOException {
        if (firstData != null) {
            fileImport.remarks().warn(firstData + " holds numbers but stands above the header, so it is not read.");
        }
        TableRows rows = fileImport.rowsOf(
                lines, header.withUnits(column -> ecsvUnit(header.titles().get(column))));
        TableHeader.Kind kind = rows.header().kind();
        if (rows.header().has("datetimejd") && rows.header().has("name")) {
            AstroqueryTable.read(rows, fileImport);
        } else if (kind == TableHeader.Kind.STATES) {
            StateTable.read(rows, fileImport);
        } else if (kind == TableHeader.Kind.ELEMENTS) {
            ElementTable.read(rows, fileImport);
        } else if (kind == TableHeader.Kind.CATALOGUE) {
            SmallBodyTable.read(rows, fileImport);
        } else {
            ExoplanetTable.read(rows, fileImport);
        }
    }

    /** Returns the unit that the comments of astropy's ECSV give a column, or an empty string. */
    private String ecsvUnit(String title) {
        String start = "# - {name: " + title + ", unit: ";
        return preamble.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length())
                        .replaceFirst("[,}].*", "")
                        .replace("'", ""))
                .filter(unit -> !unit.startsWith("-"))
                .findFirst()
                .orElse("");
    }

    /** Reads a table from its first line with a cell for each title, which a header of its own or a title may stand above. */
    private void readWithTitles(List<String> titles, Location file) throws IOException {
        Location at = fileImport.at(BodyKeys.COLUMNS);
        if (!TableHeader.of(Separator.COMMA, titles, at).missing().isEmpty()) {
            throw TableHeader.of(Separator.COMMA, titles, at).incomplete();
        }
        for (String line = lines.next(); line != null && preamble.size() < LONGEST_PREAMBLE; line = lines.next()) {
            String text = line;
            Optional<Separator> separator =
                    Stream.of(Separator.values()).max(Comparator.comparingLong(each -> numbersIn(text, each)));
            if (!TableRows.isComment(line)
                    && numbersIn(line, separator.orElseThrow()) >= Math.min(2, titles.size() - 1)) {
                lines.pushBack(line);
                readTable(TableHeader.of(separator.orElseThrow(), titles, at));
                return;
            }
            preamble.add("");
        }
        throw file.error("The file has no row of numbers.", "Check that it is the right one.");
    }

    private static long numbersIn(String line, Separator separator) {
        return separator.split(line).orElse(List.of()).stream()
                .filter(cell -> !Double.isNaN(NumberText.parse(cell)))
                .count();
    }

    private void readJson(String firstLine, Location file) throws IOException {
        byte[] text = HorizonsText.ofJson(firstLine, lines).getBytes(StandardCharsets.UTF_8);
        try (LineReader inner = new LineReader(
                new ByteArrayInputStream(text), file.file(), LONGEST_LINE, LARGEST_FILE, fileImport.remarks())) {
            new BodyFile(inner, fileImport).readAll(file);
        }
    }

    private void skip(String line) {
        if (!hasRows && line.length() <= LONGEST_KEPT) {
            noteTitles(line);
        }
        preamble.add(line.substring(0, Math.min(line.length(), LONGEST_KEPT)));
        if (firstData == null
                && !TableRows.isComment(line)
                && DECIMAL.matcher(line).results().limit(4).count() == 4) {
            firstData = lines.here();
        }
    }

    /** The last line of words above rows with as many cells is their header, whatever the words are. */
    private void noteTitles(String line) {
        if (Stream.of(Separator.values()).allMatch(separator -> numbersIn(line, separator) < 2)) {
            lastWords = TableHeader.candidates(line, lines.here())
                    .filter(header -> header.titles().size() > 1)
                    .toList();
        } else if (!TableRows.isComment(line)) {
            hasRows = true;
            lastWords.stream()
                    .filter(header ->
                            header.separator().split(line).map(List::size).orElse(0)
                                    == header.titles().size())
                    .findFirst()
                    .filter(header -> likeliest == null)
                    .ifPresent(header -> likeliest = header);
        }
    }

    private void requireNoDataAbove() {
        if (firstData != null) {
            throw MinorPlanetCenter.damaged(firstData);
        }
    }

    private ScenarioException unrecognised(Location file) {
        Optional<ScenarioException> reply = HorizonsText.explain(preamble, file);
        if (reply.isPresent()) {
            return reply.get();
        }
        if (likeliest != null && !likeliest.missing().isEmpty()) {
            return likeliest.incomplete();
        }
        if (hasRows) {
            return file.error(
                    "The table has no header row.",
                    "Add one, or give the titles beside 'file', as in 'columns: [skip, mass, x, y, z, vx, vy, vz]'.");
        }
        return file.error(
                preamble.isEmpty() ? "The file is empty." : "The file has no header row, and is in no known format.",
                "Give a table of states or elements, a file from Horizons, JPL's small-body database, the Minor Planet Center or the Exoplanet Archive, or one for Mercury6, Swift or Swifter.");
    }
}
