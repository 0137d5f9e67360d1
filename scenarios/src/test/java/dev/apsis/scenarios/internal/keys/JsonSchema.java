package dev.apsis.scenarios.internal.keys;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes the declarations as a JSON Schema, for editors. It checks structure, and leaves units and ranges to Apsis. */
final class JsonSchema {
    private static final ObjectMapper JSON = new ObjectMapper();

    private JsonSchema() {}

    static String of(Section root) throws IOException {
        ObjectNode schema = JSON.createObjectNode().put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.setAll(section(root));
        ObjectNode shared = schema.putObject("definitions");
        PotentialKeys.OF_ANY_LAW.forEach(
                key -> shared.set(key.name(), schema(key.shape()).put("description", key.description())));
        return JSON.writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
                        .writeValueAsString(schema)
                + "\n";
    }

    private static ObjectNode schema(Shape<?> shape) {
        if (shape instanceof Section section) {
            return section.abbreviable()
                    ? anyOf(List.of(
                            section(section), schema(section.keys().get(0).shape())))
                    : section(section);
        } else if (shape instanceof Forms forms) {
            return anyOf(forms.sections().stream().map(JsonSchema::schema).toList());
        } else if (shape instanceof Shape.Deferred deferred) {
            return deferred.forms().isEmpty()
                    ? JSON.createObjectNode()
                    : anyOf(deferred.forms().stream().map(JsonSchema::schema).toList());
        } else if (shape instanceof Shape.ListOf<?> list) {
            return list.item() instanceof Shape.Name
                    ? anyOf(List.of(array(list.item()), schema(list.item())))
                    : array(list.item());
        } else if (shape instanceof Shape.NestedEntry) {
            return type("object");
        } else if (shape instanceof Shape.Vector vector) {
            return array(vector.component()).put("minItems", 2).put("maxItems", 3);
        } else if (shape instanceof Shape.Interval interval) {
            return anyOf(
                    List.of(array(interval.bound()).put("minItems", 1).put("maxItems", 2), schema(interval.bound())));
        } else if (shape instanceof DistributionShape drawn) {
            return anyOf(List.of(schema(new Shape.Interval(drawn.value())), section(drawn.section())));
        } else if (shape instanceof Shape.Span) {
            return type("array").put("minItems", 2).put("maxItems", 2);
        } else if (shape instanceof Shape.MapOf<?> map) {
            return type("object").set("additionalProperties", schema(map.value()));
        } else if (shape instanceof PerBodyShape each) {
            return anyOf(List.of(schema(each.value()), type("object")));
        } else if (shape instanceof Shape.Choice choice) {
            return JSON.createObjectNode().set("enum", JSON.valueToTree(choice.words()));
        } else if (shape instanceof Shape.Whole whole) {
            return type("integer").put("minimum", whole.least()).put("maximum", whole.most());
        } else if (shape instanceof Jacobi.Value) {
            return anyOf(List.of(type("boolean"), schema(Shape.Choice.of(Jacobi.Value.WORD))));
        } else if (shape instanceof Shape.Flag) {
            return type("boolean");
        }
        return JSON.createObjectNode().set("type", JSON.valueToTree(List.of("number", "string")));
    }

    private static ObjectNode section(Section section) {
        ObjectNode schema = type("object").put("title", section.title()).put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = JSON.createArrayNode();
        for (Key<?> key : section.keys()) {
            if (PotentialKeys.OF_ANY_LAW.contains(key)) {
                properties.putObject(key.name()).put("$ref", "#/definitions/" + key.name());
                continue;
            }
            ObjectNode property = schema(key.shape());
            if (key.name().equals(ScenarioKeys.POTENTIALS.name())) {
                allowPlugins(property, (Forms) ((Shape.ListOf<?>) key.shape()).item());
            }
            String fallback = key.fallback().isEmpty() ? "" : " Default: " + key.fallback();
            properties.set(key.name(), property.put("description", key.description() + fallback));
            if (key.name().equals(ScenarioKeys.DURATION.name())
                    && section.keys().contains(ScenarioKeys.FIT)) {
                ArrayNode either = schema.putArray("anyOf");
                Stream.of(key, ScenarioKeys.FIT)
                        .forEach(one -> either.addObject().putArray("required").add(one.name()));
            } else if (key.required()) {
                required.add(key.name());
            }
        }
        return required.isEmpty() ? schema : schema.set("required", required);
    }

    private static void allowPlugins(ObjectNode potentials, Forms bundled) {
        ObjectNode plugin = type("object").put("title", "A potential from a plugin");
        plugin.putArray("required").add(PotentialKeys.TYPE);
        plugin.putObject("properties")
                .putObject(PotentialKeys.TYPE)
                .set(
                        "not",
                        schema(new Shape.Choice(
                                bundled.sections().stream().map(Section::title).toList())));
        potentials.withArray("/items/anyOf").add(plugin);
    }

    private static ObjectNode array(Shape<?> item) {
        return type("array").set("items", schema(item));
    }

    private static ObjectNode anyOf(List<ObjectNode> choices) {
        ObjectNode schema = JSON.createObjectNode();
        schema.putArray("anyOf").addAll(choices);
        return schema;
    }

    private static ObjectNode type(String name) {
        return JSON.createObjectNode().put("type", name);
    }
}
