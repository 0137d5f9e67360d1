package dev.apsis.potentials;

import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.PerBody;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one parameter of a potential. It drives validation, unit conversion, the catalogue and the law
 * checker. A parameter is immutable, and required unless it has a default or is optional.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    /** The speed of light {@code c}, which defaults to that of the system of units. */
    public static final Parameter<Double> SPEED_OF_LIGHT = number(
                    "c", Dimension.SPEED, "The speed of light; only natural units must give it")
            .positive()
            .withExample(310.0);

    /** What a value is. */
    public enum Kind {
        /** A {@link Double}. */
        NUMBER,
        /** A {@link Vector3}. */
        VECTOR,
        /** A {@link String} among the {@link Parameter#choices()}. */
        CHOICE,
        /** A {@link String} that names a body, or a {@link List} of them where {@link Parameter#isList()}. */
        BODY,
        /** Any {@link String}, such as a formula. */
        TEXT,
        /** A {@link Map} from names to {@link Double}s, each of any dimension. */
        NAMED_NUMBERS,
        /** A {@link DataFile}. */
        FILE
    }

    /** How many values a parameter has. */
    private enum Count {
        ONE,
        PER_BODY,
        LIST
    }

    private record Shape<T>(
            String name,
            Kind kind,
            @Nullable Dimension dimension,
            List<String> choices,
            String description,
            Count count,
            Function<Object, T> cast) {}

    private final Shape<T> shape;
    private final String range;
    private final Predicate<T> inRange;
    private final @Nullable T defaultValue;
    private final @Nullable T example;
    private final boolean optional;

    private Parameter(
            Shape<T> shape,
            String range,
            Predicate<T> inRange,
            @Nullable T defaultValue,
            @Nullable T example,
            boolean optional) {
        this.shape = shape;
        this.range = range;
        this.inRange = inRange;
        this.defaultValue = defaultValue;
        this.example = example;
        this.optional = optional;
    }

    private static <T> Parameter<T> of(
            String name, Kind kind, @Nullable Dimension dimension, String description, Function<Object, T> cast) {
        return new Parameter<>(
                new Shape<>(name, kind, dimension, List.of(), description, Count.ONE, cast),
                "",
                value -> true,
                null,
                null,
                false);
    }

    /** Declares a finite number. */
    public static Parameter<Double> number(String name, Dimension dimension, String description) {
        return of(name, Kind.NUMBER, dimension, description, Parameter::finiteNumber);
    }

    /** Declares a finite number whose dimension depends on other parameters. */
    public static Parameter<Double> numberOfAnyDimension(String name, String description) {
        return of(name, Kind.NUMBER, null, description, Parameter::finiteNumber);
    }

    /** Declares a finite vector. */
    public static Parameter<Vector3> vector(String name, Dimension dimension, String description) {
        return of(name, Kind.VECTOR, dimension, description, Parameter::finiteVector);
    }

    /** Declares one of a few words. The first is the default. */
    public static Parameter<String> choice(String name, List<String> choices, String description) {
        Shape<String> shape =
                new Shape<>(name, Kind.CHOICE, null, List.copyOf(choices), description, Count.ONE, Parameter::words);
        return new Parameter<>(
                shape, String.join(" or ", choices), shape.choices()::contains, choices.get(0), null, false);
    }

    /** Declares the name of a body. */
    public static Parameter<String> body(String name, String description) {
        return of(name, Kind.BODY, null, description, Parameter::words);
    }

    /** Declares one or more bodies, which a scenario gives as a name, a list or a group. */
    public static Parameter<List<String>> bodies(String name, String description) {
        Shape<List<String>> shape = new Shape<>(name, Kind.BODY, null, List.of(), description, Count.LIST, value -> {
            List<?> names = value instanceof List<?> list ? list : List.of(value);
            if (names.isEmpty()) {
                throw new IllegalArgumentException("at least one name");
            }
            return names.stream().map(Parameter::words).distinct().toList();
        });
        return new Parameter<>(shape, "", value -> true, null, null, false);
    }

    /** Declares a piece of text. */
    public static Parameter<String> text(String name, String description) {
        return of(name, Kind.TEXT, null, description, Parameter::words);
    }

    /** Declares finite numbers under names of the user's choice. The default is none. */
    public static Parameter<Map<String, Double>> namedNumbers(String name, String description) {
        return of(name, Kind.NAMED_NUMBERS, null, description, Parameter::finiteNumbers)
                .withDefault(Map.of());
    }

    /** Declares such numbers, each of which may be given {@link #perBody() per body}. */
    public static Parameter<Map<String, PerBody<Double>>> namedNumbersPerBody(String name, String description) {
        Shape<Map<String, PerBody<Double>>> shape = new Shape<>(
                name,
                Kind.NAMED_NUMBERS,
                null,
                List.of(),
                description,
                Count.PER_BODY,
                value -> named(value, own -> perBody(own).map(Parameter::finiteNumber)));
        return new Parameter<>(shape, "", value -> true, Map.of(), null, false);
    }

    /** Declares a file, which a scenario names by its path. Its content is stored with a run, and travels with a sweep. */
    public static Parameter<DataFile> file(String name, String description) {
        return of(name, Kind.FILE, null, description, value -> {
            if (value instanceof DataFile file) {
                return file;
            }
            throw new IllegalArgumentException("a file");
        });
    }

    /**
     * Returns this number or vector as one that a scenario gives for all bodies, by the names of bodies and groups, or as a column
     * of a table. The limits, default and example declared so far hold for each body.
     */
    public Parameter<PerBody<T>> perBody() {
        if ((kind() != Kind.NUMBER && kind() != Kind.VECTOR) || isPerBody()) {
            throw new IllegalStateException("'" + name() + "' cannot be per body: it is no number or vector");
        }
        return new Parameter<>(
                new Shape<>(
                        name(),
                        kind(),
                        shape.dimension(),
                        List.of(),
                        description(),
                        Count.PER_BODY,
                        value -> perBody(value).map(this::accept)),
                range,
                value -> true,
                defaultValue == null ? null : PerBody.all(defaultValue),
                example == null ? null : PerBody.all(example),
                optional);
    }

    /** Returns whether its value, or each of its named numbers, is a {@link PerBody}. */
    public boolean isPerBody() {
        return shape.count() == Count.PER_BODY;
    }

    /** Returns whether its value is a {@link List}. */
    public boolean isList() {
        return shape.count() == Count.LIST;
    }

    /** Returns this number limited to values above zero. */
    public Parameter<T> positive() {
        return limited("above 0", value -> finiteNumber(value) > 0);
    }

    /** Returns this number limited to zero and above. */
    public Parameter<T> notNegative() {
        return limited("0 or more", value -> finiteNumber(value) >= 0);
    }

    /** Returns this parameter limited to the values that pass a test. The words follow "must be". */
    public Parameter<T> limited(String range, Predicate<T> inRange) {
        return new Parameter<>(shape, range, inRange, defaultValue, example, optional);
    }

    /** Returns this parameter with a default. Only zero means the same in all units, unless it is a pure number. */
    public Parameter<T> withDefault(T value) {
        return new Parameter<>(shape, range, inRange, value, example, optional);
    }

    /** Returns this parameter with a value for the law checker, whose masses and distances are of order 1. */
    public Parameter<T> withExample(T value) {
        return new Parameter<>(shape, range, inRange, defaultValue, value, optional);
    }

    /** Returns this parameter as one that may have no value at all. Read it with {@link Arguments#find}. */
    public Parameter<T> optional() {
        return new Parameter<>(shape, range, inRange, defaultValue, example, true);
    }

    /** Returns the key under which a scenario gives it. */
    public String name() {
        return shape.name();
    }

    /** Returns what its value is. */
    public Kind kind() {
        return shape.kind();
    }

    /** Returns the dimension of a number or vector, or empty where any will do or none applies. */
    public Optional<Dimension> dimension() {
        return Optional.ofNullable(shape.dimension());
    }

    /** Returns the words that a {@link Kind#CHOICE} allows, and none for another kind. */
    public List<String> choices() {
        return shape.choices();
    }

    /** Returns one line for the catalogue. */
    public String description() {
        return shape.description();
    }

    /** Returns the allowed values in words, such as "above 0", or an empty string for all. */
    public String range() {
        return range;
    }

    /** Returns the value that stands where none is given. That of {@link #SPEED_OF_LIGHT} comes from the units. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns the value at which the law checker tries the law, if one was declared. */
    public Optional<T> example() {
        return Optional.ofNullable(example);
    }

    /** Returns whether every scenario must give it, whatever its units. */
    public boolean isRequired() {
        return defaultValue == null && !optional && !equals(SPEED_OF_LIGHT);
    }

    /**
     * Returns a value as this parameter's type.
     *
     * @throws ParameterException if it is of another kind or out of range
     */
    public T accept(Object value) {
        T typed;
        try {
            typed = shape.cast().apply(value);
        } catch (ParameterException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw refusal(e.getMessage(), value);
        }
        if (!inRange.test(typed)) {
            throw refusal(range, value);
        }
        return typed;
    }

    private ParameterException refusal(@Nullable String wanted, Object value) {
        String shown = value instanceof Vector3 v ? List.of(v.x(), v.y(), v.z()).toString() : value.toString();
        return new ParameterException(name(), "'" + name() + "' must be " + wanted + ", not " + shown);
    }

    private static Double finiteNumber(Object value) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("a finite number");
    }

    private static Vector3 finiteVector(Object value) {
        if (value instanceof Vector3 vector && vector.isFinite()) {
            return vector;
        }
        throw new IllegalArgumentException("a finite vector");
    }

    private static String words(Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw new IllegalArgumentException("text");
    }

    private static Map<String, Double> finiteNumbers(Object value) {
        return named(value, Parameter::finiteNumber);
    }

    private static <T> Map<String, T> named(Object value, Function<Object, T> cast) {
        if (value instanceof Map<?, ?> map) {
            Map<String, T> values = new TreeMap<>();
            map.forEach((name, own) -> values.put(words(name), cast.apply(own)));
            return Collections.unmodifiableMap(values);
        }
        throw new IllegalArgumentException("a map from names to numbers");
    }

    private static PerBody<Object> perBody(Object value) {
        return value instanceof PerBody<?> given
                ? given.map(own -> own)
                : value instanceof Map<?, ?> ? PerBody.of(named(value, own -> own)) : PerBody.all(value);
    }
}
