package dev.apsis.runner.internal.folder;

import dev.apsis.runner.internal.format.JsonObject;
import dev.apsis.runner.internal.run.RunWarning;
import dev.apsis.runner.internal.run.TimeText;
import dev.apsis.scenarios.Scenario;
import dev.apsis.text.internal.Numbers;
import java.io.IOException;
import java.util.Optional;

/**
 * What a replay is of.
 *
 * @param folder of the original, as an absolute path
 * @param fingerprint that of the original's manifest
 * @param branch why the replay lacks the original's bits, if it does
 * @param differsAt the time of the first stored row from which it differs, if that is the reason
 */
public record Origin(String folder, String fingerprint, Optional<String> branch, Optional<Double> differsAt) {
    Origin branching(String reason) {
        return branch.isPresent() ? this : new Origin(folder, fingerprint, Optional.of(reason), differsAt);
    }

    /** Returns this origin for a replay that has left the original's rows. */
    Origin differingAt(double time, Scenario scenario) {
        String reason = "The replay differs from the rows that the original stored, first at t = "
                + TimeText.of(scenario, time) + " (" + Numbers.exact(time)
                + "). It is a branch, and chaos may take it far from the original. Another version of Apsis or of a plugin may step with other bits.";
        return new Origin(folder, fingerprint, Optional.of(reason), Optional.of(time));
    }

    Optional<RunWarning> warning() {
        return differsAt.flatMap(time -> branch.map(reason -> new RunWarning(RunWarning.BRANCH, "", "", time, reason)));
    }

    JsonObject toJson() {
        return new JsonObject()
                .put("of", folder)
                .put("fingerprint", fingerprint)
                .put("branch", branch)
                .put("differs_at", differsAt);
    }

    static Origin parse(JsonObject json) throws IOException {
        return new Origin(
                json.require("of", String.class),
                json.require("fingerprint", String.class),
                json.get("branch", String.class),
                json.get("differs_at", Number.class).map(Number::doubleValue));
    }
}
