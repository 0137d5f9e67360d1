package dev.apsis.scenarios.internal.files;

import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.scenarios.internal.text.Dates;
import dev.apsis.scenarios.internal.text.Names;
import dev.apsis.scenarios.internal.text.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a CSV export of JPL's small-body database. */
final class SmallBodyTable {
    /** Near a parabola, a and the mean anomaly lose digits that q and the time of perihelion keep. */
    private static final double NEARLY_PARABOLIC = 0.9;

    private final TableRows rows;
    private final Map<String, Integer> columns = new HashMap<>();

    private SmallBodyTable(TableRows rows) {
        this.rows = rows;
    }

    static void read(TableRows rows, FileImport fileImport) throws IOException {
        SmallBodyTable table = new SmallBodyTable(rows);
        table.requireUsualUnits();
        SolarOrbits orbits = new SolarOrbits(fileImport, rows.here());
        while (rows.next()) {
            List<String> labels = TableHeader.NAME_COLUMNS.stream()
                    .filter(table::has)
                    .map(table::text)
                    .toList();
            Designation designation =
                    new Designation(Names.checked(labels.isEmpty() ? "" : labels.get(0), rows.here()));
            String name = table.has("fullname") ? designation.name() : designation.full();
            if (fileImport.selection().takes(name, () -> otherNames(designation, labels))) {
                double epoch = table.epoch();
                double gm = rows.numberOrZero(table.column("gm"));
                double radius = rows.numberOrZero(table.column("diameter")) / 2;
                orbits.add(name, gm, radius, table.elements(epoch), epoch, rows.here());
            }
        }
    }

    private static List<String> otherNames(Designation designation, List<String> labels) {
        List<String> names = new ArrayList<>(labels);
        names.addAll(designation.otherNames());
        return names;
    }

    private void requireUsualUnits() {
        for (String title : List.of("a", "q", "i", "om", "w", "ma")) {
            String unit = column(title) < 0 ? "" : rows.header().unitOf(column(title));
            if (!unit.matches("(?i)|au|deg(rees)?")) {
                throw rows.at(column(title))
                        .error("Elements cannot be in " + Spelling.quote(unit) + ".", "Give au and degrees.");
            }
        }
    }

    private double epoch() {
        boolean modified = !has("epoch") && column("epochmjd") >= 0;
        return modified ? number("epochmjd") + Dates.MODIFIED_JULIAN_ZERO : julianDate("epoch");
    }

    private OrbitalElements elements(double epoch) {
        if (has("equinox") && !text("equinox").equalsIgnoreCase("J2000")) {
            throw rows.at(column("equinox")).error("The equinox is not J2000.", "Export the elements for J2000.");
        }
        double e = number("e");
        boolean byPerihelion = e > NEARLY_PARABOLIC;
        OrbitalElements conic = prefers("q", "a", byPerihelion)
                ? OrbitalElements.ofPeriapsis(SolarOrbits.JPL_GM, number("q"), e)
                : OrbitalElements.ofSemiMajorAxis(SolarOrbits.JPL_GM, number("a"), e);
        OrbitalElements oriented = SolarOrbits.oriented(conic, number("i"), number("om"), number("w"));
        return prefers("tp", "ma", byPerihelion)
                ? oriented.atTimeSincePeriapsis(epoch - julianDate("tp"))
                : oriented.atMeanAnomaly(Math.toRadians(number("ma")));
    }

    /** Returns whether to read the first of two columns. If the row has neither, that is one that the table has. */
    private boolean prefers(String first, String second, boolean ifBoth) {
        return has(first) ? ifBoth || !has(second) : column(second) < 0;
    }

    private double julianDate(String title) {
        double date = number(title);
        if (title.equals("epoch") && (date < 1e6 || date > 1e7)) {
            throw rows.at(column(title))
                    .error(
                            Spelling.quote(text(title)) + " is not a Julian date.",
                            "Name a column of modified ones 'epoch_mjd'.");
        }
        return date;
    }

    private boolean has(String title) {
        return !text(title).isEmpty();
    }

    private String text(String title) {
        return rows.text(column(title));
    }

    private double number(String title) {
        return rows.number(column(title));
    }

    private int column(String title) {
        return columns.computeIfAbsent(title, rows.header()::indexOf);
    }
}
