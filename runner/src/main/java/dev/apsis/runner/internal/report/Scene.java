package dev.apsis.runner.internal.report;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Pair;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.orbit.KeplerMotion;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.runner.internal.folder.RunFiles;
import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.runner.internal.format.TableReader;
import dev.apsis.runner.internal.format.TableReader.Row;
import dev.apsis.runner.internal.page.Page;
import dev.apsis.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The data of the 3D view: from states.csv, or in a run without it, from the tracked orbits and the final state. */
final class Scene {
    private static final int ROOM = 240_000;
    private static final int STATE = 6;
    private static final int POSITION = 3;

    private final Path folder;
    private final ShownBodies shown;
    private final boolean ended;
    private final int crowdRoom;

    private Scene(Path folder, ShownBodies shown, boolean ended) {
        this.folder = folder;
        this.shown = shown;
        this.ended = ended;
        crowdRoom = shown.crowd().isEmpty() ? 0 : ROOM * 2 / 3;
    }

    static JsonObject read(Path folder, Scenario scenario, boolean ended) throws IOException {
        ShownBodies shown = ShownBodies.of(scenario);
        Scene scene = new Scene(folder, shown, ended);
        JsonObject json = scenario.output().states() ? scene.fromStates() : scene.withoutStates();
        return json.put("bodies", shown.describeLeads())
                .put("crowd_size", shown.crowd().size());
    }

    private JsonObject fromStates() throws IOException {
        Frames leads = new Frames(shown.leads(), STATE, ROOM - crowdRoom, Scene::state);
        Frames crowd = new Frames(shown.crowd(), POSITION, crowdRoom, row -> flat(row.vector("")));
        TableReader.read(folder.resolve(RunFiles.STATES), row -> {
            leads.add(row.text("t"), row.text("body"), row);
            crowd.add(row.text("t"), row.text("body"), row);
        });
        return new JsonObject()
                .put("leads", Page.numbers(leads.finish(ended)))
                .put("crowd", Page.numbers(crowd.finish(ended)));
    }

    /** The tracked orbits are relative to their primaries, which the page anchors at their final positions. */
    private JsonObject withoutStates() throws IOException {
        Map<Pair, Double> constants = new HashMap<>();
        for (Body body : shown.leads()) {
            shown.primaryOf(body)
                    .ifPresent(primary ->
                            constants.put(new Pair(body.name(), primary.name()), shown.keplerConstant(body, primary)));
        }
        Frames orbits = new Frames(
                shown.leads(),
                STATE,
                ROOM - crowdRoom,
                row -> relativeState(constants.getOrDefault(pairOf(row), 0.0), row));
        TableReader.read(folder.resolve(RunFiles.ORBITS), row -> {
            if (constants.containsKey(pairOf(row))) {
                orbits.add(row.text("t"), row.text("body"), row);
            }
        });
        Frames leads = new Frames(shown.leads(), STATE, 0, Scene::state);
        Frames crowd = new Frames(shown.crowd(), POSITION, 0, row -> flat(row.vector("")));
        TableReader.readBodies(
                folder.resolve(RunFiles.FINAL),
                Stream.concat(shown.leads().stream(), shown.crowd().stream()).toList(),
                row -> {
                    leads.add("0", row.text("name"), row);
                    crowd.add("0", row.text("name"), row);
                });
        return new JsonObject()
                .put("relative", Page.numbers(orbits.finish(ended)))
                .put("leads", Page.numbers(leads.finish(true)))
                .put("crowd", Page.numbers(crowd.finish(true)));
    }

    private static Pair pairOf(Row row) {
        return new Pair(row.text("body"), row.text("around"));
    }

    private static double[] relativeState(double k, Row row) {
        try {
            KeplerMotion motion = OrbitalElements.ofSemiMajorAxis(k, row.number("a"), row.number("e"))
                    .oriented(
                            radians(row, "inclination_deg"),
                            radians(row, "node_deg"),
                            radians(row, "periapsis_argument_deg"))
                    .atMeanAnomaly(radians(row, "mean_anomaly_deg"))
                    .motion();
            return flat(motion.position(), motion.velocity());
        } catch (IllegalArgumentException noConic) {
            Vector3 unknown = Vector3.ZERO.times(Double.NaN);
            return flat(unknown, unknown);
        }
    }

    private static double radians(Row row, String column) {
        return Math.toRadians(row.number(column));
    }

    static double[] state(Row row) {
        return flat(row.vector(""), row.vector("v"));
    }

    private static double[] flat(Vector3... vectors) {
        double[] values = new double[POSITION * vectors.length];
        for (int i = 0; i < vectors.length; i++) {
            values[POSITION * i] = vectors[i].x();
            values[POSITION * i + 1] = vectors[i].y();
            values[POSITION * i + 2] = vectors[i].z();
        }
        return values;
    }
}
