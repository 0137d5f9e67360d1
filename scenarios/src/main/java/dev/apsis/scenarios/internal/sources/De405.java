package dev.apsis.scenarios.internal.sources;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The Sun, the planets, the Moon and Pluto at J2000, from JPL's DE405 ephemeris. */
public final class De405 {
    private static final List<String> ROWS = rows();

    private De405() {}

    /** Returns all twelve bodies about the barycentre: the Earth and the Moon, and also their barycentre EMB. */
    public static List<Body> bodies(SkyFrame.Target target, Location at) {
        SkyFrame frame = target.from("au", "day", SkyFrame.Axes.ICRF, at);
        return ROWS.stream().map(row -> body(row.split(" ", -1), frame)).toList();
    }

    private static Body body(String[] cells, SkyFrame frame) {
        double[] values =
                Arrays.stream(cells).skip(1).mapToDouble(NumberText::parse).toArray();
        return frame.body(
                cells[0],
                frame.mass(values[1]),
                values[0],
                new Vector3(values[2], values[3], values[4]),
                new Vector3(values[5], values[6], values[7]));
    }

    private static List<String> rows() {
        try (InputStream table = Objects.requireNonNull(De405.class.getResourceAsStream("de405.txt"))) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
