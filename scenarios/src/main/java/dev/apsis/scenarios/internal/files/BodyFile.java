package dev.apsis.scenarios.internal.files;

import dev.apsis.scenarios.error.ScenarioException;
import dev.apsis.scenarios.internal.text.LineReader;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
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
        fileImport.selection().requireAllSeen(Spelling.quote(path));
        if (fileImport.bodies().isEmpty()) {
            throw namedAt.error(
                    "No body comes from " + Spelling.quote(path) + ".", "Check the file, or remove the entry.");
        }
        return fileImport.bodies();
    }

    private void readAll(Location file) throws IOException {
        for (String line = lines.next(); line != null && preamble.size() < LONGEST_PREAMBLE; line = lines.next()) {
            if (line.isBlank()) {
                continue;
            }
            if (HorizonsFile.startsAt(line)) {
                lines.pushBack(line);
                HorizonsFile.read(lines, preamble, fileImport);
                return;
            }
            if (MinorPlanetCenter.isRecord(line)) {
                requireNoDataAbove();
                lines.pushBack(line);
                MinorPlanetCenter.read(lines, fileImport);
                return;
            }
            Optional<TableHeader> header = TableHeader.parse(line, lines.here());
            if (header.isPresent() && header.get().missing().isEmpty()) {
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
        TableRows rows = new TableRows(lines, header, fileImport.remarks());
        if (rows.header().holdsElements()) {
            SmallBodyTable.read(rows, fileImport);
        } else {
            StateTable.read(rows, fileImport);
        }
    }

    private void skip(String line) {
        preamble.add(line.substring(0, Math.min(line.length(), LONGEST_KEPT)));
        if (firstData == null
                && !TableRows.isComment(line)
                && DECIMAL.matcher(line).results().limit(4).count() == 4) {
            firstData = lines.here();
        }
    }

    private void requireNoDataAbove() {
        if (firstData != null) {
            throw MinorPlanetCenter.damaged(firstData);
        }
    }

    private ScenarioException unrecognised(Location file) {
        if (preamble.stream().anyMatch(line -> line.contains("\"result\"") || line.contains("\"signature\""))) {
            return file.error("This is a JSON reply from JPL.", "Ask Horizons for format=text, or export CSV.");
        }
        if (preamble.stream().anyMatch(line -> line.contains("HORIZONS") || line.contains("Horizons API"))) {
            return file.error("This Horizons reply holds no table.", "Ask for a vector table or osculating elements.");
        }
        if (likeliest != null) {
            return likeliest.incomplete();
        }
        return file.error(
                preamble.isEmpty() ? "The file is empty." : "The file has no header row, and is in no known format.",
                "Give a table with the columns name, mass, x, y, z, vx, vy, vz, a Horizons table, MPCORB.DAT,"
                        + " CometEls.txt or a JPL small-body CSV export.");
    }
}
