package dev.apsis.potentials;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The checked values of a potential's parameters, defaults filled in, in the same units as the constants. */
public final class Arguments {
    private final Map<String, Object> values;
    private final Constants constants;

    private Arguments(Map<String, Object> values, Constants constants) {
        this.values = Collections.unmodifiableMap(values);
        this.constants = constants;
    }

    /**
     * Checks values against their declarations.
     *
     * @param given by parameter name, each of the type that its {@link Parameter.Kind} names
     * @throws ParameterException for a value that is unknown, missing, of the wrong kind or out of range
     */
    public static Arguments of(List<Parameter<?>> parameters, Map<String, ?> given, Constants constants) {
        List<String> known = parameters.stream().map(Parameter::name).toList();
        for (String name : new TreeMap<>(given).keySet()) {
            if (!known.contains(name)) {
                throw new ParameterException(name, "'" + name + "' is not among the parameters " + known);
            }
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            Object value = given.get(parameter.name());
            values.put(parameter.name(), parameter.accept(value != null ? value : fallback(parameter, constants)));
        }
        return new Arguments(values, constants);
    }

    private static Object fallback(Parameter<?> parameter, Constants constants) {
        if (parameter.equals(Parameter.SPEED_OF_LIGHT)
                && constants.speedOfLight().isPresent()) {
            return constants.speedOfLight().getAsDouble();
        }
        return parameter
                .defaultValue()
                .orElseThrow(() -> new ParameterException(
                        parameter.name(), "'" + parameter.name() + "' is missing. " + parameter.description()));
    }

    /** Returns the value of a declared parameter. */
    public <T> T get(Parameter<T> parameter) {
        Object value = values.get(parameter.name());
        if (value == null) {
            throw new IllegalStateException("The potential reads '" + parameter.name() + "' but does not declare it");
        }
        return parameter.accept(value);
    }

    /** Returns every value by name, in the order of declaration. */
    public Map<String, Object> values() {
        return values;
    }

    /** Returns the constants of the system of units. */
    public Constants constants() {
        return constants;
    }
}
