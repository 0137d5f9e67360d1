package dev.apsis.scenarios.internal.table;

import dev.apsis.potentials.Dimension;
import dev.apsis.scenarios.internal.units.UnitSystem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The columns of the bodies' tables that laws take values from, and those values by the name of the body. */
public final class LawColumns {

    /** A column by its title, and the dimension of its values, or null for any. */
    public record Wanted(String title, @Nullable Dimension dimension) {}

    private final Map<Wanted, Map<String, Double>> values = new LinkedHashMap<>();
    private final Set<Wanted> found = new HashSet<>();

    public LawColumns(List<Wanted> wanted) {
        wanted.forEach(column -> values.put(column, new HashMap<>()));
    }

    /** Returns the values of a column, or empty if no file has it. */
    public Optional<Map<String, Double>> find(Wanted column) {
        return found.contains(column) ? Optional.ofNullable(values.get(column)) : Optional.empty();
    }

    public void rename(String from, String to) {
        values.values()
                .forEach(column -> Optional.ofNullable(column.remove(from)).ifPresent(value -> column.put(to, value)));
    }

    /** Returns whether a law takes the column at an index of a header. */
    boolean takes(TableHeader header, int index) {
        return values.keySet().stream().anyMatch(column -> indexOf(header, column.title) == index);
    }

    /** Returns what notes the values in the present row under the name of a body. An empty cell gives it none. */
    public Consumer<String> readerOf(TableRows rows, UnitSystem units) {
        Map<Wanted, Column> columns = new LinkedHashMap<>();
        for (Wanted wanted : values.keySet()) {
            int index = indexOf(rows.header(), wanted.title);
            if (index >= 0) {
                boolean fitted = rows.header().kind() == TableHeader.Kind.CATALOGUE
                        && Dimension.SPEED.per(Dimension.TIME).equals(wanted.dimension);
                columns.put(wanted, Column.at(rows, index, wanted.dimension, fitted ? "au/day^2" : "", units));
                found.add(wanted);
            }
        }
        return body -> columns.forEach((wanted, column) -> {
            if (column.isFilled()) {
                put(wanted, body, column.value());
            }
        });
    }

    /** Notes a value of a file that has no columns, and returns whether a law takes it. */
    public boolean offer(String title, String body, double value) {
        List<Wanted> takers = values.keySet().stream()
                .filter(wanted -> wanted.title.equalsIgnoreCase(title))
                .toList();
        takers.forEach(wanted -> put(wanted, body, value));
        found.addAll(takers);
        return !takers.isEmpty();
    }

    private void put(Wanted column, String body, double value) {
        Objects.requireNonNull(values.get(column)).put(body, value);
    }

    /** A title may be followed by its unit. One that differs in case or punctuation alone will do if there is no better. */
    private static int indexOf(TableHeader header, String title) {
        List<String> bare =
                header.titles().stream().map(ColumnNames::withoutUnit).toList();
        int exact = Math.max(header.titles().indexOf(title), bare.indexOf(title));
        return exact >= 0
                ? exact
                : bare.stream().map(ColumnNames::plain).toList().indexOf(ColumnNames.plain(title));
    }
}
