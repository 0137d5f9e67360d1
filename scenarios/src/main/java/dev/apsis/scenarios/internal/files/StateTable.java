package dev.apsis.scenarios.internal.files;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.potentials.Dimension;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Context;
import dev.apsis.scenarios.internal.text.Names;
import dev.apsis.scenarios.internal.text.Spelling;
import dev.apsis.scenarios.internal.units.Measure;
import dev.apsis.scenarios.internal.units.UnitSystem;
import dev.apsis.scenarios.internal.yaml.YamlNode;
import dev.apsis.text.internal.CsvWriter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a table of masses, positions and velocities, such as a run's final.csv. */
final class StateTable {
    /** Where a quantity stands, or -1, and the size of its unit. */
    private record Column(int index, double unit) {}

    private final TableRows rows;
    private final TableHeader header;
    private final UnitSystem units;
    private final int name;
    private final int fixed;
    private final int small;
    private final Column mass;
    private final double massDivisor;
    private final Column charge;
    private final Column radius;
    private final List<Column> position;
    private final List<Column> velocity;

    private StateTable(TableRows rows, UnitSystem units) {
        this.rows = rows;
        this.header = rows.header();
        this.units = units;
        if (header.has("mass") && header.has("gm")) {
            throw header.at().error("The columns 'mass' and 'gm' exclude each other.", "Keep only one.");
        }
        name = header.indexOf("name");
        fixed = header.indexOf("fixed");
        small = header.indexOf("small");
        mass = header.has("gm") ? column("gm", UnitSystem.GM) : column("mass", Dimension.MASS);
        massDivisor = header.has("gm") ? units.constants().gravitational() : 1;
        charge = column("charge", Dimension.CHARGE);
        radius = column("radius", Dimension.LENGTH);
        position = Stream.of("x", "y", "z")
                .map(axis -> column(axis, Dimension.LENGTH))
                .toList();
        velocity = Stream.of("vx", "vy", "vz")
                .map(axis -> column(axis, Dimension.SPEED))
                .toList();
    }

    static void read(TableRows rows, FileImport fileImport) throws IOException {
        StateTable table = new StateTable(rows, fileImport.target().units());
        table.reviewColumns(fileImport);
        for (int row = 1; rows.next(); row++) {
            String name = table.name < 0 ? "body-" + row : table.name();
            if (fileImport.selection().takes(name, List::of)) {
                fileImport.add(SourceBody.undated(table.body(name), rows.here().line()), rows.here());
            }
        }
    }

    private Column column(String title, Dimension dimension) {
        int index = header.indexOf(title);
        String unit = index < 0 ? "" : header.unitOf(index);
        return new Column(
                index,
                units.convert(new Measure(1, unit), dimension, header.at().child(title)));
    }

    /** A misspelt 'mass' would quietly turn every body into a test particle. */
    private void reviewColumns(FileImport fileImport) {
        List<String> absent = TableHeader.STATE_COLUMNS.stream()
                .filter(column -> column.length() > 3 && !header.has(column))
                .filter(column -> !column.equals("mass") || mass.index() < 0)
                // Release 1.0.0 passed over titles such as 'sma', so they must stay readable.
                .filter(column -> !column.equals("small"))
                .toList();
        List<String> ignored = header.columns().stream()
                .filter(column -> !column.isEmpty() && !TableHeader.STATE_COLUMNS.contains(column))
                .toList();
        for (String column : ignored) {
            Optional<String> meant =
                    Spelling.nearest(column, absent).filter(word -> word.startsWith(column.substring(0, 1)));
            if (meant.isPresent()) {
                throw header.at()
                        .error(
                                "The column " + Spelling.quote(column) + " is unknown.",
                                "Did you mean '" + meant.get() + "'? Otherwise rename or remove it.");
            }
        }
        if (!ignored.isEmpty()) {
            fileImport
                    .remarks()
                    .warn(header.at() + ": these columns are ignored: " + Spelling.quote(String.join(", ", ignored))
                            + ".");
        }
        if (mass.index() < 0) {
            fileImport
                    .remarks()
                    .warn(header.at() + ": there is no column 'mass' or 'gm', so the bodies are test particles.");
        }
    }

    private String name() {
        String text = rows.text(name);
        boolean guarded =
                text.length() > 1 && text.charAt(0) == '\'' && CsvWriter.FORMULA_STARTS.indexOf(text.charAt(1)) >= 0;
        return Names.checked(guarded ? text.substring(1) : text, rows.here());
    }

    private Body body(String bodyName) {
        return new Body(
                bodyName,
                value(mass) / massDivisor,
                rows.numberOrZero(charge.index()) * charge.unit(),
                rows.numberOrZero(radius.index()) * radius.unit(),
                vector(position),
                vector(velocity),
                flag(fixed),
                flag(small));
    }

    private boolean flag(int column) {
        return switch (rows.text(column)) {
            case "", "0", "false" -> false;
            case "1" -> true;
            default ->
                BodyKeys.FIXED
                        .shape()
                        .read(new YamlNode.Scalar(rows.text(column), false, rows.at(column)), Context.undated(units));
        };
    }

    private Vector3 vector(List<Column> columns) {
        return new Vector3(value(columns.get(0)), value(columns.get(1)), value(columns.get(2)));
    }

    private double value(Column column) {
        return column.index() < 0 ? 0 : rows.number(column.index()) * column.unit();
    }
}
