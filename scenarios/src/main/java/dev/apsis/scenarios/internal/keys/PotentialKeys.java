package dev.apsis.scenarios.internal.keys;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.PerBody;
import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.Parameter;
import dev.apsis.potentials.Potential;
import dev.apsis.scenarios.internal.keys.Shape.Quantity;
import dev.apsis.scenarios.internal.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Turns the parameters that potentials declare into keys, so that plugins are validated like everything else. */
public final class PotentialKeys {
    public static final String NAME = "potentials";
    public static final String TYPE = "type";
    public static final Key<List<String>> BETWEEN =
            Key.optional("between", new Shape.ListOf<>(new Shape.Name()), "The bodies that the law is limited to.");

    /** The shape of a parameter that names bodies or groups. */
    public static final Shape<List<String>> BODIES = new Shape.ListOf<>(new Shape.Name());

    private PotentialKeys() {}

    /** Returns the key {@code potentials}. The title of each entry's section is its type. */
    public static Key<List<Fields>> of(Catalogue catalogue) {
        List<Section> sections = catalogue.types().stream()
                .map(type -> section(type, catalogue.find(type).orElseThrow()))
                .toList();
        return Key.defaulted(
                NAME,
                new Shape.ListOf<>(new Forms(sections)),
                "[{type: kepler}]",
                "The force laws, summed in this order.");
    }

    private static Section section(String type, Potential potential) {
        List<Key<?>> keys = new ArrayList<>();
        keys.add(Key.required(TYPE, Shape.Choice.of(type), potential.description()));
        potential.parameters().forEach(parameter -> keys.add(key(parameter, shape(parameter))));
        keys.add(BETWEEN);
        return new Section(type, keys, List.of(), true);
    }

    private static <T> Key<T> key(Parameter<?> parameter, Shape<T> shape) {
        String fallback = parameter.defaultValue().map(PotentialKeys::yaml).orElse("");
        return new Key<>(parameter.name(), shape, parameter.description(), parameter.isRequired(), fallback);
    }

    private static Shape<?> shape(Parameter<?> parameter) {
        Quantity number = Quantity.any(parameter.dimension().orElse(null));
        UnaryOperator<Shape<?>> each = shape -> parameter.isPerBody() ? new PerBodyShape(shape) : shape;
        return switch (parameter.kind()) {
            case NUMBER -> each.apply(number);
            case VECTOR -> each.apply(new Shape.Vector(number));
            case CHOICE -> new Shape.Choice(parameter.choices());
            case BODY -> parameter.isList() ? BODIES : new Shape.Name();
            case TEXT -> new Shape.Text();
            case NAMED_NUMBERS -> new Shape.MapOf<>(each.apply(number));
            case FILE -> new Shape.LawFile();
        };
    }

    private static String yaml(Object value) {
        if (value instanceof PerBody<?> own) {
            return own.others().map(PotentialKeys::yaml).orElse("");
        }
        if (value instanceof Vector3 vector) {
            return List.of(yaml(vector.x()), yaml(vector.y()), yaml(vector.z())).toString();
        }
        if (value instanceof Double number) {
            return NumberText.shortest(number);
        }
        return value instanceof String word && word.matches("\\w[\\w-]*") ? word : "";
    }
}
