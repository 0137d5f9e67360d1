package dev.apsis.runner.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class HintsTest {
    @Test
    void aFolderIsQuotedOnlyWhereTheShellNeedsIt() {
        assertThat(Hints.command("resume", Path.of("kepler-2"))).isEqualTo("apsis resume kepler-2");
        assertThat(Hints.command("resume", Path.of("Kepler's $run"))).isEqualTo("apsis resume 'Kepler'\\''s $run'");
    }
}
