package dev.apsis.runner;

import dev.apsis.engine.body.Vector3;
import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a command prints with {@code --json}. */
record Answer(JsonObject json) {
    static Answer of(Object... arguments) throws IOException {
        Object[] all =
                Stream.concat(Arrays.stream(arguments), Stream.of("--json")).toArray();
        return new Answer(JsonObject.parse(Terminal.apsis(all).exitedWith(0).out()));
    }

    /** Returns the value at a path such as {@code conic.e}. */
    Optional<Object> get(String path) {
        Optional<Object> value = Optional.of(json);
        for (String key : path.split("\\.", -1)) {
            value = value.flatMap(parent -> ((JsonObject) parent).get(key, Object.class));
        }
        return value;
    }

    double number(String path) {
        return ((Number) get(path).orElseThrow()).doubleValue();
    }

    Vector3 vector(String path) {
        List<?> parts = (List<?>) get(path).orElseThrow();
        return new Vector3((Double) parts.get(0), (Double) parts.get(1), (Double) parts.get(2));
    }
}
