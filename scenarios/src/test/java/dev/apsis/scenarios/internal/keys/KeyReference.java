package dev.apsis.scenarios.internal.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes the declarations as a page of the manual, with a table for each section. */
final class KeyReference {
    private static final String INTRODUCTION = """
            # Scenario keys

            This page and [the JSON Schema](scenario.schema.json) are generated from the declarations that validate a scenario.
            [Scenarios](scenarios.md) explains them with examples. After changing a key or a bundled potential, run
            `mvn test -pl scenarios -am -Dtest=GeneratedFilesTest -Dapsis.update=true`.
            """;

    private static final Section ANY_LAW = Section.of("Any law", PotentialKeys.OF_ANY_LAW.toArray(Key<?>[]::new));

    private final List<Section> sections = new ArrayList<>();

    private KeyReference() {}

    static String of(Section root) {
        KeyReference page = new KeyReference();
        page.sections.add(root);
        StringBuilder text = new StringBuilder(INTRODUCTION);
        for (int i = 0; i < page.sections.size(); i++) {
            page.append(page.sections.get(i), text);
        }
        return text.toString();
    }

    private void append(Section section, StringBuilder text) {
        text.append("\n## " + section.title() + "\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        for (Key<?> key : section.keys()) {
            String value = key.name().equals(ScenarioKeys.POTENTIALS.name())
                    ? "list of `{type, ...}`: the [parameters of that type](potentials.md#catalogue), and those of "
                            + describe(ANY_LAW)
                    : describe(key.shape());
            String fallback =
                    key.required() ? "required" : key.fallback().matches("(\\{})?") ? "" : code(key.fallback());
            text.append("| " + String.join(" | ", code(key.name()), value, fallback, key.description()) + " |\n");
        }
        if (!section.exclusions().isEmpty()) {
            text.append(section.exclusions().stream()
                    .map(group -> group.stream().map(key -> code(key.name())).collect(Collectors.joining(", ")))
                    .collect(Collectors.joining("; of ", "\nGive at most one of ", ".\n")));
        }
    }

    private String describe(Shape<?> shape) {
        if (shape instanceof Section section) {
            if (!sections.contains(section)) {
                sections.add(section);
            }
            return "[" + section.title() + "](#"
                    + section.title().toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
        } else if (shape instanceof Forms forms) {
            return forms.sections().stream().map(this::describe).collect(Collectors.joining(", "));
        } else if (shape instanceof Shape.Deferred deferred) {
            return deferred.forms().isEmpty()
                    ? "value"
                    : deferred.forms().stream().map(this::describe).collect(Collectors.joining(", or "));
        } else if (shape instanceof Shape.ListOf<?> list) {
            return "list: " + describe(list.item());
        } else if (shape instanceof Shape.Vector vector) {
            return "`[x, y]` or `[x, y, z]`: " + describe(vector.component());
        } else if (shape instanceof Shape.Interval interval) {
            return "`[low, high]`: " + describe(interval.bound());
        } else if (shape instanceof DistributionShape drawn) {
            return "[distribution](scenarios.md#distributions): " + describe(drawn.value());
        } else if (shape instanceof Shape.Span) {
            return "`[from, until]`: time or date";
        } else if (shape instanceof PerBodyShape each) {
            return "per body: " + describe(each.value());
        } else if (shape instanceof Shape.LawFile) {
            return "file";
        } else if (shape instanceof Shape.MapOf<?> map) {
            return "by path: " + describe(map.value());
        } else if (shape instanceof Shape.Choice choice) {
            return choice.words().stream().map(KeyReference::code).collect(Collectors.joining(", "));
        } else if (shape instanceof Shape.Whole whole) {
            return "whole number" + (whole.most() < Long.MAX_VALUE ? " up to " + whole.most() : "");
        } else if (shape instanceof Shape.Quantity quantity) {
            String dimension = quantity.dimension() == null
                    ? "number"
                    : quantity.dimension().toString();
            return dimension + (quantity.range().words.isEmpty() ? "" : ", " + quantity.range().words);
        } else if (shape instanceof Jacobi.Value) {
            return "`true`, `false`, " + code(Jacobi.Value.WORD);
        } else if (shape instanceof Shape.Flag) {
            return "`true`, `false`";
        } else if (shape instanceof Shape.Moment) {
            return "time or date";
        }
        return shape.getClass().getSimpleName().replaceAll("(?<=.)[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
