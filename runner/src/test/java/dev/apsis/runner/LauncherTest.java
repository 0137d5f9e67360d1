package dev.apsis.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @Test
    void becomesTheChosenJavaWithEveryArgumentIntact(@TempDir Path scratch) throws Exception {
        Path home = scratch.toRealPath().resolve("my apsis");
        Path script = Files.copy(
                Path.of("src/dist/bin/apsis"),
                Files.createDirectories(home.resolve("bin")).resolve("apsis"));
        Path java = Files.writeString(
                Files.createDirectories(scratch.resolve("my java/bin")).resolve("java"),
                "#!/bin/sh\nprintf '%s\\n' $$ \"$@\"\nexit 3\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Path link = Files.createSymbolicLink(scratch.resolve("link"), script);
        ProcessBuilder launcher = new ProcessBuilder("sh", link.toString(), "run", "*", "--set", "duration=2 yr");
        launcher.environment().put("JAVA_HOME", scratch.resolve("my java").toString());
        launcher.environment().put("APSIS_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");

        Process process = launcher.start();

        assertThat(Terminal.of(process).exitedWith(3).out().lines())
                .startsWith(Long.toString(process.pid()))
                .contains("--add-modules=jdk.incubator.vector", "-Xmx1g", "-XX:+UseG1GC")
                .doesNotContain("-XX:+UseSerialGC")
                .endsWith("-cp", home + "/lib/*", Main.class.getName(), "run", "*", "--set", "duration=2 yr");
    }
}
