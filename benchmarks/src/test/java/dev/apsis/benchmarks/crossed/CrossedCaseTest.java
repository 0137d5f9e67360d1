package dev.apsis.benchmarks.crossed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrossedCaseTest {
    private static final int SAMPLE = 30;

    @Test
    void eachScenarioIsRefusedByNameOrEndsWithTheSameBitsHoweverItIsRun(@TempDir Path scratch) throws IOException {
        List<CrossedCase.Ending> endings = new ArrayList<>();
        for (long seed = 1; seed <= SAMPLE; seed++) {
            try {
                endings.add(CrossedCase.of(seed, Files.createDirectory(scratch.resolve("seed" + seed)))
                        .ending());
            } catch (CrossedFault fault) {
                throw new AssertionError("Seed " + seed + ":\n" + new CrossedScenario(seed).text(), fault);
            }
        }

        // A generator whose scenarios were mostly refused would test nothing.
        assertThat(endings).filteredOn(CrossedCase.Ending.FINISHED::equals).hasSizeGreaterThan(2 * SAMPLE / 3);
    }
}
