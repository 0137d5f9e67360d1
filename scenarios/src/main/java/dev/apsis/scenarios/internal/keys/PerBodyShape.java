package dev.apsis.scenarios.internal.keys;

import dev.apsis.potentials.Dimension;
import dev.apsis.scenarios.internal.yaml.YamlNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One value for all bodies, values by the names of bodies and groups, or the title of a column of the bodies' tables. */
public record PerBodyShape(Shape<?> value) implements Shape<PerBodyShape.Given> {

    public static final String FROM_COLUMN = "from_column";

    /** What a scenario gives. Just one of the three is not empty. */
    public record Given(Optional<Object> all, Map<String, Object> named, Optional<String> column) {}

    @Override
    public Given read(YamlNode node, Context context) {
        if (!(node instanceof YamlNode.Mapping mapping)) {
            return new Given(Optional.of(value.read(node, context)), Map.of(), Optional.empty());
        }
        YamlNode column = mapping.get(FROM_COLUMN);
        if (mapping.entries().isEmpty() || (column != null && mapping.entries().size() > 1)) {
            throw node.at()
                    .error(
                            column == null ? "This names no body." : "'" + FROM_COLUMN + "' must stand alone.",
                            "Write one value, {NAME: value, ...} or {" + FROM_COLUMN + ": TITLE}.");
        }
        return column != null
                ? new Given(Optional.empty(), Map.of(), Optional.of(new Shape.Name().read(column, context)))
                : new Given(
                        Optional.empty(),
                        new LinkedHashMap<>(new Shape.MapOf<>(value).read(node, context)),
                        Optional.empty());
    }

    /** Returns the dimension of a value, or null for any. */
    public @Nullable Dimension dimension() {
        return (value instanceof Shape.Vector vector ? vector.component() : (Shape.Quantity) value).dimension();
    }

    /** Returns the titles of the columns that a value stands in: three for a vector. */
    public List<String> titles(String title) {
        return value instanceof Shape.Vector ? List.of(title + "_x", title + "_y", title + "_z") : List.of(title);
    }
}
