package dev.apsis.scenarios.internal.yaml;

import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a tree so that it reads back the same, one top-level key or one entry of its list to a line. */
public final class YamlWriter {
    private static final Pattern SAFE_UNQUOTED = Pattern.compile("-?[\\w.](?:[\\w .+/^-]*[\\w.])?");

    private YamlWriter() {}

    public static String document(Node.Mapping root) {
        StringBuilder text = new StringBuilder();
        root.entries().forEach((key, value) -> {
            text.append(key).append(':');
            if (value instanceof Node.Sequence list && !list.items().isEmpty()) {
                list.items().forEach(item -> text.append("\n  - ").append(inline(item)));
            } else {
                text.append(' ').append(inline(value));
            }
            text.append('\n');
        });
        return text.toString();
    }

    public static String inline(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(YamlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> scalar(entry.getKey(), false) + ": " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return scalar(node.text(), ((Node.Scalar) node).quoted());
    }

    /** Returns text fit to follow a "#". */
    public static String comment(String text) {
        return "# " + escaped(text, "") + "\n";
    }

    private static String scalar(String text, boolean quoted) {
        return !quoted && SAFE_UNQUOTED.matcher(text).matches() ? text : '"' + escaped(text, "\"\\") + '"';
    }

    private static String escaped(String text, String reserved) {
        StringBuilder escaped = new StringBuilder();
        for (char next : text.toCharArray()) {
            if (reserved.indexOf(next) >= 0) {
                escaped.append('\\').append(next);
            } else if ((next >= ' ' && next <= '~') || Character.isLetter(next)) {
                escaped.append(next);
            } else {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(next));
            }
        }
        return escaped.toString();
    }
}
