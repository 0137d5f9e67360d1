package dev.apsis.scenarios;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/** The scenarios in the resource folder {@code bundled}. A file that is put there needs no other registration. */
final class BundledScenarios {
    private static final String FOLDER = "bundled/";
    private static final String EXTENSION = ".yaml";

    private BundledScenarios() {}

    static boolean has(String name) {
        return name.matches("[a-z0-9-]+") && BundledScenarios.class.getResource(FOLDER + name + EXTENSION) != null;
    }

    static String text(String name) {
        try (InputStream bytes = BundledScenarios.class.getResourceAsStream(FOLDER + name + EXTENSION)) {
            return new String(Objects.requireNonNull(bytes).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> names() {
        try {
            return files(Objects.requireNonNull(BundledScenarios.class.getResource(FOLDER))).stream()
                    .filter(file -> file.endsWith(EXTENSION))
                    .map(file -> file.substring(file.lastIndexOf('/') + 1, file.length() - EXTENSION.length()))
                    .filter(BundledScenarios::has)
                    .distinct()
                    .sorted()
                    .toList();
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("Cannot list the bundled scenarios", e);
        }
    }

    private static List<String> files(URL folder) throws IOException, URISyntaxException {
        if (folder.openConnection() instanceof JarURLConnection jar) {
            return jar.getJarFile().stream().map(JarEntry::getName).toList();
        }
        try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}
