package dev.apsis.scenarios;

import dev.apsis.engine.body.Pair;
import dev.apsis.engine.event.EventRules;
import dev.apsis.engine.force.BodySystem;
import dev.apsis.engine.force.Force;
import dev.apsis.potentials.Catalogue;
import dev.apsis.scenarios.internal.bodies.BodyAssembly;
import dev.apsis.scenarios.internal.bodies.BodyProperty;
import dev.apsis.scenarios.internal.bodies.ImportedBodies;
import dev.apsis.scenarios.internal.bodies.Roster;
import dev.apsis.scenarios.internal.files.FileStore;
import dev.apsis.scenarios.internal.files.SkyFrame;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Context;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.keys.ScenarioKeys;
import dev.apsis.scenarios.internal.text.Dates;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Remarks;
import dev.apsis.scenarios.internal.text.Spelling;
import dev.apsis.scenarios.internal.units.UnitSystem;
import dev.apsis.scenarios.internal.yaml.Node;
import dev.apsis.scenarios.internal.yaml.YamlWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Turns drafts into scenarios. For a sweep it keeps what its members share, and any thread may then call it. */
final class ScenarioReader {
    /** The bodies as the scenario gives them, before a change of frame. */
    private record Start(Fields fields, List<Force> forces, Roster roster) {}

    private final Catalogue catalogue;
    private final FileStore files;
    private final Memo<List<Force>> laws;
    private final Memo<ImportedBodies> imports;

    ScenarioReader(Catalogue catalogue, FileStore files, boolean forSweep) {
        this.catalogue = catalogue;
        this.files = forSweep ? files.readOnce() : files;
        this.laws = new Memo<>(forSweep);
        this.imports = new Memo<>(forSweep);
    }

    Scenario read(Draft draft, Remarks remarks) {
        Start start = start(draft, remarks);
        Fields fields = start.fields();
        Roster roster = start.roster();
        if (fields.get(ScenarioKeys.FRAME).equals("barycentric")) {
            roster.centre(fields.at(ScenarioKeys.FRAME));
        }
        List<Fields> potentials = fields.get(draft.potentials());
        BodySystem system = ForceReader.system(potentials, start.forces(), roster, remarks);
        warnOfSpeedsPastLight(system, fields.context().units(), remarks);
        List<Pair> tracked = WatchReader.tracked(fields, roster);
        EventRules events = WatchReader.events(fields.get(ScenarioKeys.EVENTS), roster, tracked, remarks);
        double duration = fields.get(ScenarioKeys.DURATION);
        Optional<Fields> sweep = fields.find(ScenarioKeys.SWEEP);
        sweep.ifPresent(MemberSweep::checkKeys);
        return new LoadedScenario(
                name(fields),
                fields.find(ScenarioKeys.DESCRIPTION).orElse(""),
                system,
                IntegratorReader.read(fields, system, events, remarks),
                duration,
                OutputReader.read(
                        fields.get(ScenarioKeys.OUTPUT),
                        duration,
                        system.bodies().size(),
                        remarks),
                tracked,
                WatchReader.limits(fields.get(ScenarioKeys.LIMITS)),
                OutputReader.checkpointInterval(fields.get(ScenarioKeys.CHECKPOINT)),
                events,
                fields.find(ScenarioKeys.CHAOS).isPresent(),
                remarks.notes(),
                remarks.warnings(),
                fields,
                potentials,
                () -> sweep.map(keys -> MemberSweep.of(keys, draft.withoutSweep(), this)));
    }

    /** Returns a property of a body as the draft gives it, before a change of frame. */
    double read(Draft draft, BodyProperty property, Location at) {
        Start start = start(draft, new Remarks());
        return start.roster().read(property, start.forces(), start.fields().context(), at);
    }

    void requireBody(Draft draft, String name, Location at) {
        start(draft, new Remarks()).roster().body(name, at);
    }

    /** Such a speed is the usual sign of a value that was written in other units than the scenario's. */
    private static void warnOfSpeedsPastLight(BodySystem system, UnitSystem units, Remarks remarks) {
        double light = units.constants().speedOfLight().orElse(Double.POSITIVE_INFINITY);
        system.bodies().stream()
                .filter(body -> body.velocity().norm() > light)
                .findFirst()
                .ifPresent(body -> remarks.warn(Spelling.quote(body.name())
                        + " is faster than light. Check that masses, lengths and speeds are in " + units.name()
                        + " units, or give each its own unit, as in '30 km/s'."));
    }

    private Start start(Draft draft, Remarks remarks) {
        Fields given = draft.fields();
        List<Fields> entries = given.get(ScenarioKeys.BODIES);
        // A mistyped key should not have to wait for a large body file.
        given.get(ScenarioKeys.INTEGRATOR);
        given.get(ScenarioKeys.OUTPUT);
        List<Fields> potentials = given.get(draft.potentials());
        String physics = YamlWriter.inline(given.get(ScenarioKeys.UNITS))
                + potentials.stream()
                        .map(entry -> YamlWriter.inline(entry.node()))
                        .toList();
        List<Force> forces = laws.get(() -> physics, () -> ForceReader.forces(potentials, catalogue));
        SkyFrame.Axes axes = SkyFrame.Axes.valueOf(given.get(ScenarioKeys.AXES).toUpperCase(Locale.ROOT));
        SkyFrame.Target target = new SkyFrame.Target(given.context().units(), axes);
        OptionalDouble epoch = given.context().epoch();
        ImportedBodies imported = imports.get(
                () -> physics + axes + epoch + ImportedBodies.fingerprint(entries),
                () -> ImportedBodies.load(entries, target, epoch, forces, files));
        remarks.addAll(imported.remarks());
        boolean needsEpoch = imported.epoch().isEmpty() && entries.stream().anyMatch(ScenarioReader::hasDatedPeriapsis);
        Context context = new Context(target.units(), needsEpoch ? OptionalDouble.of(Dates.J2000) : imported.epoch());
        Roster roster = BodyAssembly.assemble(entries, imported, forces, context, draft.edits());
        if (roster.bodies().isEmpty()) {
            throw given.at(ScenarioKeys.BODIES).error("There are no bodies.", "Give at least one.");
        }
        return new Start(given.in(context), forces, roster);
    }

    private static boolean hasDatedPeriapsis(Fields entry) {
        return entry.find(BodyKeys.ORBIT)
                .map(orbit -> orbit.node().get(BodyKeys.PERIAPSIS_TIME.name()))
                .map(Node::text)
                .filter(Dates::isDate)
                .isPresent();
    }

    private static String name(Fields fields) {
        return Stream.of(
                        fields.find(ScenarioKeys.NAME).orElse(""),
                        stem(fields.node().at().file()))
                .map(name -> name.replaceAll("\\p{Cc}", " ").strip())
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("scenario");
    }

    private static String stem(String file) {
        String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        return name.replaceFirst("(?<=.)\\.[A-Za-z]+(\\.gz)?$", "");
    }
}
