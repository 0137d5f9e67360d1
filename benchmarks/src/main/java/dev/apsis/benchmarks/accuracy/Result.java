package dev.apsis.benchmarks.accuracy;

import dev.apsis.engine.method.Method;
import dev.apsis.runner.internal.format.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one integrator on one problem.
 *
 * @param figures without those that do not apply
 * @param ladder from coarse steps to fine ones
 */
record Result(String problem, Method method, Map<Figure, Double> figures, List<Rung> ladder) {
    /** The course in so many steps. The error is NaN if the run failed. */
    record Rung(long steps, long evaluations, double error) {}

    /** Returns a figure, or NaN. */
    double get(Figure figure) {
        return figures.getOrDefault(figure, Double.NaN);
    }

    String title() {
        return method.id() + " on " + problem;
    }

    static String toJson(List<Result> results) {
        return new JsonObject()
                        .put("format", 1)
                        .put("results", results.stream().map(Result::toJson).toList()) + "\n";
    }

    static List<Result> fromJson(String text) throws IOException {
        return JsonObject.parse(text).list("results", JsonObject.class).stream()
                .map(Result::fromJson)
                .toList();
    }

    private JsonObject toJson() {
        JsonObject json = new JsonObject().put("problem", problem).put("integrator", method.id());
        figures.forEach((figure, value) -> json.put(figure.id(), value));
        return json.put(
                "ladder",
                ladder.stream()
                        .map(rung -> Arrays.asList(rung.steps(), rung.evaluations(), rung.error()))
                        .toList());
    }

    private static Result fromJson(JsonObject json) {
        Map<Figure, Double> figures = new EnumMap<>(Figure.class);
        for (Figure figure : Figure.values()) {
            json.get(figure.id(), Number.class).ifPresent(value -> figures.put(figure, value.doubleValue()));
        }
        List<Rung> ladder = new ArrayList<>();
        for (Object element : json.list("ladder", Object.class)) {
            List<?> rung = (List<?>) element;
            ladder.add(new Rung((long) number(rung.get(0)), (long) number(rung.get(1)), number(rung.get(2))));
        }
        return new Result(
                json.get("problem", String.class).orElseThrow(),
                json.get("integrator", String.class).flatMap(Method::withId).orElseThrow(),
                figures,
                ladder);
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
