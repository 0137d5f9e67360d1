package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.force.Force;
import dev.apsis.engine.orbit.OrbitalElements;
import dev.apsis.engine.orbit.Orbits;
import dev.apsis.scenarios.internal.bodies.BodyProperty.Edit;
import dev.apsis.scenarios.internal.files.SourceBody;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Context;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.text.Location;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Lists all bodies in the order given, then places each one after its primary, wherever that was listed. */
public final class BodyAssembly {
    /** How to put the bodies from some index on in their orbits. */
    private record Placement(int count, String around, BinaryOperator<Body> place, Location at) {}

    private final BodyList bodyList = new BodyList();
    private final NavigableMap<Integer, Placement> pending = new TreeMap<>();
    private final List<Force> forces;
    private final Context context;
    private final Map<String, List<Edit>> edits;

    /** How many bodies the generators have named after each word. */
    private final Map<String, Integer> numbered = new HashMap<>();

    private BodyAssembly(List<Force> forces, Context context, List<Edit> edits) {
        this.forces = forces;
        this.context = context;
        this.edits = edits.stream()
                .collect(Collectors.groupingBy(edit -> edit.property().body()));
    }

    public static BodyList assemble(
            List<Fields> entries, ImportedBodies imported, List<Force> forces, Context context, List<Edit> edits) {
        long generated = 0;
        for (Fields entry : entries) {
            generated += entry.find(BodyKeys.COUNT).orElse(0L);
            BodyList.requireRoom(generated, entry.at(BodyKeys.COUNT));
        }
        BodyAssembly assembly = new BodyAssembly(forces, context, edits);
        for (int i = 0; i < entries.size(); i++) {
            try {
                assembly.list(entries.get(i).in(context), imported.ofEntry(i));
            } catch (IllegalArgumentException refusal) {
                throw entries.get(i).node().at().error(refusal);
            }
        }
        for (Edit edit : edits) {
            int index = assembly.bodyList.indexOf(
                    edit.property().body(), edit.value().at());
            if (assembly.placementOf(index) < 0) {
                assembly.apply(index, edit);
            }
        }
        while (!assembly.pending.isEmpty()) {
            assembly.placeAfterItsPrimaries(assembly.pending.firstKey());
        }
        return assembly.bodyList;
    }

    private void list(Fields entry, List<SourceBody> imported) {
        Location at = entry.node().at();
        if (entry.section().equals(BodyKeys.SINGLE)) {
            listSingle(entry);
        } else if (entry.section().equals(BodyKeys.PLUMMER)) {
            PlummerSphere.generate(entry, names(entry, "star")).forEach(star -> bodyList.add(star, "", at));
        } else if (entry.section().equals(BodyKeys.BELT)) {
            listBelt(entry);
        } else {
            Location source = entry.find(BodyKeys.FILE).map(Location::of).orElse(at);
            imported.forEach(body ->
                    bodyList.add(body.body(), body.centre(), body.line() > 0 ? source.onLine(body.line()) : at));
        }
    }

    private void listSingle(Fields entry) {
        String around = entry.find(BodyKeys.ORBIT)
                .map(orbit -> orbit.get(BodyKeys.AROUND))
                .or(() -> entry.find(BodyKeys.RELATIVE_TO))
                .orElse("");
        int index = bodyList.add(SingleBody.read(entry), around, entry.at(BodyKeys.NAME));
        if (entry.has(BodyKeys.RELATIVE_TO)) {
            pending.put(index, new Placement(1, around, ReferenceFrames::plus, entry.at(BodyKeys.RELATIVE_TO)));
        }
        entry.find(BodyKeys.ORBIT).ifPresent(orbit -> {
            BinaryOperator<Body> place = (body, primary) -> SingleBody.onOrbit(body, primary, orbit, forces);
            pending.put(index, new Placement(1, around, place, orbit.at(BodyKeys.AROUND)));
        });
    }

    private void listBelt(Fields entry) {
        Belt belt = new Belt(entry);
        int count = entry.get(BodyKeys.COUNT).intValue();
        String around = entry.get(BodyKeys.AROUND);
        BinaryOperator<Body> place = (body, primary) -> belt.place(body, primary, forces);
        pending.put(bodyList.bodies().size(), new Placement(count, around, place, entry.at(BodyKeys.AROUND)));
        Supplier<String> names = names(entry, "belt");
        double mass = entry.get(BodyKeys.BELT_MASS) / count, radius = entry.get(BodyKeys.BELT_RADIUS);
        boolean small = entry.get(BodyKeys.SMALL);
        for (int i = 0; i < count; i++) {
            bodyList.add(
                    new Body(names.get(), mass, 0, radius, Vector3.ZERO, Vector3.ZERO, false, small),
                    around,
                    entry.node().at());
        }
    }

    private Supplier<String> names(Fields generator, String otherwise) {
        String word = generator.find(BodyKeys.GROUP).orElse(otherwise);
        return () -> word + "-" + numbered.merge(word, 1, Integer::sum);
    }

    /** Returns the first index of the pending placement that covers a body, or -1 if the body is in place. */
    private int placementOf(int index) {
        Map.Entry<Integer, Placement> entry = pending.floorEntry(index);
        return entry != null && index < entry.getKey() + entry.getValue().count() ? entry.getKey() : -1;
    }

    private void placeAfterItsPrimaries(int start) {
        Deque<Map.Entry<Integer, Placement>> chain = new ArrayDeque<>();
        Set<Integer> seen = new HashSet<>();
        for (int first = start; first >= 0; ) {
            Map.Entry<Integer, Placement> link = pending.floorEntry(first);
            Placement placement = link.getValue();
            if (!seen.add(first)) {
                throw placement
                        .at()
                        .error(
                                "The body would orbit itself, directly or through others.",
                                "Give one of them a position instead.");
            }
            chain.push(link);
            first = placementOf(bodyList.indexOf(placement.around(), placement.at()));
        }
        for (Map.Entry<Integer, Placement> link : chain) {
            place(link.getKey(), link.getValue());
            pending.remove(link.getKey());
        }
    }

    private void place(int first, Placement placement) {
        Body primary = bodyList.body(placement.around(), placement.at());
        for (int index = first; index < first + placement.count(); index++) {
            Body body = bodyList.bodies().get(index);
            try {
                bodyList.set(index, placement.place().apply(body, primary));
            } catch (IllegalArgumentException refusal) {
                throw placement.at().error(refusal);
            }
            for (Edit edit : edits.getOrDefault(body.name(), List.of())) {
                apply(index, edit);
            }
        }
    }

    private void apply(int index, Edit edit) {
        Body body = bodyList.bodies().get(index);
        Location at = edit.value().at();
        try {
            if (edit.property().isElement()) {
                Body primary = bodyList.requirePrimary(body, at);
                double strength = SingleBody.strength(body, primary, forces, at);
                OrbitalElements old = Orbits.elements(body, primary, forces);
                bodyList.set(
                        index,
                        edit.property()
                                .write(old, strength, edit.value(), context)
                                .place(body, primary));
            } else {
                bodyList.set(index, edit.property().write(body, edit.value(), context));
            }
        } catch (IllegalArgumentException refusal) {
            throw at.error(refusal);
        }
    }
}
