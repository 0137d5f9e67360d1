package dev.apsis.scenarios.internal.sources;

import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.keys.Key;
import dev.apsis.scenarios.internal.table.LawColumns;
import dev.apsis.scenarios.internal.table.TableHeader;
import dev.apsis.scenarios.internal.table.TableRows;
import dev.apsis.scenarios.internal.text.LineReader;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Remarks;
import dev.apsis.scenarios.internal.units.UnitSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** What a scenario wants from one file, and the bodies taken from it so far. */
public final class FileImport {
    private static final List<Key<?>> OPTIONS =
            List.of(BodyKeys.FILE_AROUND, BodyKeys.JACOBI, BodyKeys.COLUMNS, BodyKeys.SYSTEM);

    private final Fields entry;
    private final SkyFrame.Target target;
    private final OptionalDouble epoch;
    private final Selection selection;
    private final Remarks remarks;
    private final LawColumns lawColumns;
    private Consumer<String> lawValues = body -> {};
    private final List<SourceBody> bodies = new ArrayList<>();
    private final Set<Key<?>> used = new HashSet<>();

    /** Takes the scenario's epoch, if it is settled. */
    public FileImport(
            Fields entry,
            SkyFrame.Target target,
            OptionalDouble epoch,
            Selection selection,
            LawColumns lawColumns,
            Remarks remarks) {
        this.lawColumns = lawColumns;
        this.entry = entry;
        this.target = target;
        this.epoch = epoch;
        this.selection = selection;
        this.remarks = remarks;
    }

    public SkyFrame.Target target() {
        return target;
    }

    public UnitSystem units() {
        return target.units();
    }

    public OptionalDouble epoch() {
        return epoch;
    }

    public Selection selection() {
        return selection;
    }

    public Remarks remarks() {
        return remarks;
    }

    public LawColumns lawColumns() {
        return lawColumns;
    }

    /** Opens a table, and gives each body that is added from now on the values for laws in the row at hand. */
    public TableRows rowsOf(LineReader lines, TableHeader header) throws IOException {
        TableRows rows = new TableRows(lines, header, remarks, selection.takesAll(), lawColumns);
        lawValues = lawColumns.readerOf(rows, units());
        return rows;
    }

    public List<SourceBody> bodies() {
        return bodies;
    }

    /** Returns a key of the entry that only some kinds of file have a use for. */
    public <T> Optional<T> option(Key<T> key) {
        used.add(key);
        return entry.find(key);
    }

    public Location at(Key<?> key) {
        return entry.at(key);
    }

    /** Returns the one body that a heliocentric file is measured from. */
    public String centre() {
        List<String> around = option(BodyKeys.FILE_AROUND).orElse(List.of("Sun"));
        if (around.size() != 1) {
            throw at(BodyKeys.FILE_AROUND).error("This file is measured from one body.", "Name just that.");
        }
        return around.get(0);
    }

    public boolean replacesMass() {
        return entry.has(BodyKeys.NEW_MASS) || entry.has(BodyKeys.GM);
    }

    public void requireOptionsUsed() {
        for (Key<?> key : OPTIONS) {
            if (entry.has(key) && !used.contains(key) && !entry.find(key).equals(Optional.of(false))) {
                throw entry.at(key).error("'" + key.name() + "' does not apply to this kind of file.", "Remove it.");
            }
        }
    }

    /** Adds a body that the {@link #selection()} has taken. A reader asks that of every name, or else {@code only} finds none. */
    public void add(SourceBody body, Location at) {
        if (bodies.size() == BodyKeys.MAX_BODIES) {
            throw at.error("The file has more than the limit of " + BodyKeys.MAX_BODIES + " bodies.", "Use fewer.");
        }
        bodies.add(body);
        lawValues.accept(body.body().name());
    }
}
