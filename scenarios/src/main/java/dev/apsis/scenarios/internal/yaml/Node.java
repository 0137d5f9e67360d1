package dev.apsis.scenarios.internal.yaml;

import dev.apsis.scenarios.internal.text.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An immutable YAML value. Scalars stay text until a key's declaration says what they are, so "no" is a name. */
public sealed interface Node {
    Location at();

    /** Returns the text of a scalar, and an empty string for anything else. */
    default String text() {
        return "";
    }

    /** Returns the value under a key, if this is a mapping that has it. */
    default @Nullable Node get(String key) {
        return null;
    }

    /** Returns whether this is YAML's null, written out. */
    default boolean isNull() {
        return false;
    }

    /** A single value. */
    record Scalar(String text, boolean quoted, Location at) implements Node {
        @Override
        public boolean isNull() {
            return !quoted && (text.equals("null") || text.equals("~"));
        }
    }

    /** A list. */
    record Sequence(List<Node> items, Location at) implements Node {}

    /** Values by key, in the order written. */
    record Mapping(Map<String, Node> entries, Location at) implements Node {
        @Override
        public @Nullable Node get(String key) {
            return entries.get(key);
        }

        /** Returns a copy with a key set, or removed if the value is null. */
        public Mapping with(String key, @Nullable Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.compute(key, (same, old) -> value);
            return new Mapping(changed, at);
        }
    }
}
