package dev.apsis.scenarios.internal.files;

import dev.apsis.scenarios.internal.keys.BodyKeys;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Remarks;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a scenario wants from one file, and the bodies taken from it so far.
 *
 * @param epoch the scenario's, if it is settled
 */
public record FileImport(
        SkyFrame.Target target, OptionalDouble epoch, Selection selection, Remarks remarks, List<SourceBody> bodies) {
    public FileImport(SkyFrame.Target target, OptionalDouble epoch, Selection selection, Remarks remarks) {
        this(target, epoch, selection, remarks, new ArrayList<>());
    }

    void add(SourceBody body, Location at) {
        if (bodies.size() == BodyKeys.MAX_BODIES) {
            throw at.error("The file has more than the limit of " + BodyKeys.MAX_BODIES + " bodies.", "Use fewer.");
        }
        bodies.add(body);
    }
}
