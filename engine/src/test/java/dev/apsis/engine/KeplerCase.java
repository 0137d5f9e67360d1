package dev.apsis.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.body.Vector3;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A row of the high-precision table of Kepler motion. */
public record KeplerCase(
        String name,
        double k,
        double time,
        Vector3 position,
        Vector3 velocity,
        Vector3 finalPosition,
        Vector3 finalVelocity,
        double tolerance) {
    public static List<KeplerCase> all() throws IOException {
        try (var reader = new BufferedReader(new InputStreamReader(
                KeplerCase.class.getResourceAsStream("/reference/kepler-motion.csv"), StandardCharsets.UTF_8))) {
            return reader.lines()
                    .skip(2)
                    .map(line -> parse(line.split(",", -1)))
                    .toList();
        }
    }

    private static KeplerCase parse(String[] cells) {
        double[] n =
                Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
        return new KeplerCase(cells[0], n[0], n[1], vector(n, 2), vector(n, 5), vector(n, 8), vector(n, 11), n[14]);
    }

    private static Vector3 vector(double[] numbers, int first) {
        return new Vector3(numbers[first], numbers[first + 1], numbers[first + 2]);
    }

    public void assertReached(Vector3 position, Vector3 velocity) {
        assertThat(position.minus(finalPosition).norm() / finalPosition.norm())
                .as(name)
                .isLessThan(tolerance);
        assertThat(velocity.minus(finalVelocity).norm() / finalVelocity.norm())
                .as(name)
                .isLessThan(tolerance);
    }
}
