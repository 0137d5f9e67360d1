package dev.apsis.runner.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ShellCommandTest {
    @Test
    void aFolderIsQuotedOnlyWhereTheShellNeedsIt() {
        assertThat(ShellCommand.command("resume", Path.of("kepler-2"))).isEqualTo("apsis resume kepler-2");
        assertThat(ShellCommand.command("resume", Path.of("Kepler's $run")))
                .isEqualTo("apsis resume 'Kepler'\\''s $run'");
    }
}
