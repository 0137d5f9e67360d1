package dev.apsis.runner.internal.folder;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.State;
import dev.apsis.potentials.Catalogue;
import dev.apsis.runner.internal.process.BadInputException;
import dev.apsis.runner.internal.process.Caller;
import dev.apsis.runner.internal.run.Integration;
import dev.apsis.runner.internal.run.TimeText;
import dev.apsis.runner.internal.storage.PluginRecord;
import dev.apsis.scenarios.PresentBodies;
import dev.apsis.scenarios.Scenario;
import dev.apsis.text.internal.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A span of an earlier run with some overrides, which either keep its bits or make a branch. */
public final class Replay {
    private static final String BODIES = "bodies.";

    /** The keys that say only what is written, and those that may. The engine has the last word on the latter. */
    private static final Set<String> HARMLESS =
            Set.of("output", "measure", "track", "name", "description", "checkpoint", "groups", "events", "limits");

    /** The keys that belong to t = 0, or to another command. */
    private static final Pattern REFUSED =
            Pattern.compile("(units|epoch|axes|frame|format|duration|sweep|fit|set|output\\.from)(\\..*)?|bodies");

    private final PastRun past;
    private final Catalogue catalogue;
    private final Scenario scenario;

    /** The overrides of bodies, without that first word, and the paths of all overrides that make a branch. */
    private final List<String> ofBodies = new ArrayList<>();

    private final List<String> branching = new ArrayList<>();

    /** Checks the overrides, before any step is taken. Plugins that the original lacks can bring laws for a branch. */
    public Replay(PastRun past, Optional<String> end, List<String> overrides, List<Path> plugins) throws IOException {
        this.past = past;
        Scenario original = past.integration().scenario();
        double from = past.time(),
                to = end.map(text -> original.parseTime("--to", text)).orElse(past.manifest.duration());
        if (Math.abs(to) < Math.abs(from) || Math.signum(to) * Math.signum(past.manifest.duration()) < 0) {
            throw new BadInputException("--to: Give a time that comes after --from, in the direction of the run.");
        }
        List<String> settings = new ArrayList<>();
        if (past.manifest.every() > 0) {
            settings.add("output.every=" + Numbers.exact(past.manifest.every()));
        }
        overrides.forEach(override -> sort(override, settings));
        settings.addAll(List.of("duration=" + Numbers.exact(to), "output.from=" + Numbers.exact(from)));
        catalogue = withFurther(plugins);
        scenario = past.manifest
                .source(past.folder)
                .relativeTo(Caller.current().workingFolder())
                .with(settings)
                .load(catalogue);
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Sets up the folder, once the original has reached the time. */
    public RunFolder create(Path place, boolean force, int threads, Timing timing) throws IOException {
        Origin origin = past.origin();
        Optional<Integration> exact =
                branching.isEmpty() ? past.integration().continuedAs(scenario, past.time(), threads) : Optional.empty();
        if (exact.isEmpty()) {
            origin = origin.branching("From t = " + TimeText.of(scenario, past.time())
                    + " on this is a branch of the original, with other values of "
                    + (branching.isEmpty() ? "events or limits that bear on the motion" : String.join(", ", branching))
                    + "."
                    + (past.integration().isResolved() ? "" : " The original was not resolved by then."));
        }
        Integration integration = exact.orElseGet(
                () -> Integration.startAt(scenario, edited(past.integration().stateAt(past.time())), threads));
        return RunFolder.createReplay(integration, catalogue, place, force, threads, timing, origin, past.rows);
    }

    /** Refuses a folder within the original's. */
    public void requireApart(Path place) throws IOException {
        Path existing = place.toAbsolutePath().normalize();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (existing.toRealPath().startsWith(past.folder.toRealPath())) {
            throw new BadInputException(
                    "A replay never writes into the folder of its run. Choose an --out outside " + past.folder + ".");
        }
    }

    private void sort(String override, List<String> settings) {
        String path = override.replaceFirst("(?s)=.*", "").strip();
        if (REFUSED.matcher(path).matches()) {
            throw new BadInputException("--set: A replay cannot change '" + path
                    + "'. Its span is given by --from and --to, and a body is changed as in bodies.NAME.mass=2.");
        }
        if (!HARMLESS.contains(path.replaceFirst("(?s)\\..*", ""))) {
            branching.add(path);
        }
        if (path.startsWith(BODIES)) {
            ofBodies.add(override.strip().substring(BODIES.length()));
        } else {
            settings.add(override);
        }
    }

    /** Bodies are changed as they are at the time of the branch. */
    private State edited(State given) {
        State state = given;
        for (String override : ofBodies) {
            String path = override.replaceFirst("(?s)=.*", "").strip(),
                    value = override.substring(override.indexOf('=') + 1);
            List<Body> bodies = new ArrayList<>(state.bodies());
            String name = bodies.stream()
                    .map(Body::name)
                    .filter(own -> (path + ".").startsWith(own + "."))
                    .max(Comparator.comparingInt(String::length))
                    .orElseThrow(() -> new BadInputException("--set: '" + BODIES + path
                            + "' names no body that is there at t = " + Numbers.exact(given.time()) + "."));
            int index = state.indexOf(name);
            if (path.equals(name) && value.strip().equals("null")) {
                bodies.remove(index);
            } else {
                bodies.set(
                        index,
                        new PresentBodies(scenario, state, scenario.tracked())
                                .changed(
                                        name,
                                        List.of(path.substring(Math.min(path.length(), name.length() + 1)) + "="
                                                + value)));
            }
            state = new State(state.time(), bodies);
        }
        return state;
    }

    private Catalogue withFurther(List<Path> offered) throws IOException {
        if (offered.isEmpty()) {
            return past.catalogue();
        }
        Map<String, Path> jars = new LinkedHashMap<>();
        for (Catalogue each : List.of(past.catalogue(), Catalogue.load(offered))) {
            PluginRecord.of(each).forEach(jar -> jars.putIfAbsent(jar.sha256(), Path.of(jar.path())));
        }
        return Catalogue.load(List.copyOf(jars.values()));
    }
}
