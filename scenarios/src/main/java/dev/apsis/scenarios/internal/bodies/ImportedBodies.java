package dev.apsis.scenarios.internal.bodies;

import dev.apsis.engine.force.Force;
import dev.apsis.scenarios.internal.files.FileStore;
import dev.apsis.scenarios.internal.files.Selection;
import dev.apsis.scenarios.internal.files.SkyFrame;
import dev.apsis.scenarios.internal.files.SourceBody;
import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.keys.Fields;
import dev.apsis.scenarios.internal.text.Dates;
import dev.apsis.scenarios.internal.text.Remarks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The bodies that come from files and the preset. */
public record ImportedBodies(Map<Integer, List<SourceBody>> byEntry, OptionalDouble epoch, Remarks remarks) {
    public static ImportedBodies load(
            List<Fields> entries, SkyFrame.Target target, OptionalDouble given, List<Force> forces, FileStore files) {
        Map<Integer, List<SourceBody>> byEntry = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Fields entry = entries.get(i);
            if (entry.has(BodyKeys.FILE) || (entry.has(BodyKeys.PRESET) && given.orElse(Dates.J2000) != Dates.J2000)) {
                throw entry.node().at().error("Body files and other epochs cannot be read yet.", "");
            }
            if (entry.has(BodyKeys.PRESET)) {
                Selection selection = new Selection(
                        entry.find(BodyKeys.ONLY).orElse(List.of()), entry.has(BodyKeys.ONLY), entry.at(BodyKeys.ONLY));
                SolarSystem preset = SolarSystem.read(entry, target, selection);
                byEntry.put(
                        i,
                        preset.all().stream()
                                .filter(body -> preset.chosen().contains(body.name()))
                                .map(body -> SourceBody.undated(body, 0))
                                .toList());
            }
        }
        return new ImportedBodies(byEntry, byEntry.isEmpty() ? given : OptionalDouble.of(Dates.J2000), new Remarks());
    }

    public static String fingerprint(List<Fields> entries) {
        return entries.stream()
                .map(entry -> dev.apsis.scenarios.internal.yaml.YamlWriter.inline(entry.node()))
                .toList()
                .toString();
    }

    List<SourceBody> ofEntry(int index) {
        return byEntry.getOrDefault(index, List.of());
    }
}
