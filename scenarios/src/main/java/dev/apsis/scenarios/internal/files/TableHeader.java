package dev.apsis.scenarios.internal.files;

import dev.apsis.scenarios.error.ScenarioException;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Spelling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The header row of a table of states or of small-body elements.
 *
 * @param titles as written
 * @param columns the same in lower case, without spaces, punctuation or units
 */
record TableHeader(Separator separator, List<String> titles, List<String> columns, Location at) {
    static final List<String> STATE_COLUMNS =
            List.of("name", "mass", "gm", "charge", "radius", "x", "y", "z", "vx", "vy", "vz", "fixed", "small");
    static final List<String> NAME_COLUMNS = List.of("fullname", "name", "pdes", "spkid");

    private static final List<String> ELEMENT_COLUMNS = List.of(
            "fullname",
            "pdes",
            "spkid",
            "epoch",
            "epochmjd",
            "equinox",
            "e",
            "a",
            "q",
            "i",
            "om",
            "w",
            "ma",
            "tp",
            "diameter");
    private static final Map<String, String> SYNONYMS = Map.of("body", "name", "m", "mass");
    private static final Pattern UNIT = Pattern.compile("[(\\[]([^)\\]]{0,40}+)[)\\]]$");
    private static final int FEWEST_KNOWN = 3;
    private static final int LONGEST = 10_000;

    /** Returns the header that a line is, with whichever separator makes the most of it. It may be a comment. */
    static Optional<TableHeader> parse(String line, Location at) {
        if (line.length() > LONGEST) {
            return Optional.empty();
        }
        String text = line.replaceFirst("^ *(?:#+|%+|//) *", "");
        return Arrays.stream(Separator.values())
                .flatMap(separator -> separator.split(text).map(titles -> of(separator, titles, at)).stream())
                .filter(header -> header.known() >= FEWEST_KNOWN)
                .max(Comparator.comparingLong(TableHeader::known));
    }

    private static TableHeader of(Separator separator, List<String> titles, Location at) {
        List<String> columns = titles.stream()
                .map(title -> UNIT.matcher(title)
                        .replaceFirst("")
                        .replaceAll("[\\s_.-]", "")
                        .toLowerCase(Locale.ROOT))
                .map(column -> SYNONYMS.getOrDefault(column, column))
                .toList();
        return new TableHeader(separator, titles, columns, at);
    }

    /** Returns how many columns mean something. */
    long known() {
        return columns.stream().filter(TableHeader::isKnown).count();
    }

    boolean holdsElements() {
        return !has("x") && !has("vx") && ELEMENT_COLUMNS.stream().anyMatch(this::has);
    }

    boolean has(String column) {
        return columns.contains(column);
    }

    /** Returns where a column is, or -1. */
    int indexOf(String column) {
        if (columns.indexOf(column) != columns.lastIndexOf(column)) {
            throw at.error("Two columns are both " + Spelling.quote(column) + ".", "Remove or rename one.");
        }
        return columns.indexOf(column);
    }

    /** Returns the unit in brackets after a column's title, or an empty string. */
    String unitOf(int column) {
        Matcher unit = UNIT.matcher(titles.get(column));
        return unit.find() ? unit.group(1).strip() : "";
    }

    /** Returns the columns without which no row can be read. */
    List<String> missing() {
        Stream<String> needed;
        if (holdsElements()) {
            needed = Stream.of(
                    "full_name or name or pdes or spkid",
                    "epoch or epoch_mjd",
                    "e",
                    "a or q",
                    "i",
                    "om",
                    "w",
                    "ma or tp");
        } else {
            needed = has("z") || has("vz")
                    ? Stream.of("x", "y", "z", "vx", "vy", "vz")
                    : Stream.of("x", "y", "vx", "vy");
        }
        return needed.filter(choice -> Pattern.compile(" or ")
                        .splitAsStream(choice.replace("_", ""))
                        .noneMatch(this::has))
                .toList();
    }

    ScenarioException incomplete() {
        return at.error(
                "These columns are missing: " + String.join(", ", missing()) + ".",
                holdsElements()
                        ? "Export them too from JPL's small-body database, at full precision."
                        : "Add them, or check their spelling.");
    }

    private static boolean isKnown(String column) {
        return STATE_COLUMNS.contains(column) || ELEMENT_COLUMNS.contains(column);
    }
}
