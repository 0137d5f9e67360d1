package dev.apsis.runner.internal.storage;

import dev.apsis.runner.internal.process.Caller;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** The folders for output that was given no place. */
public final class FolderNames {

    /** In code points, so that four-byte letters and a suffix still fit the usual limit of 255 bytes. */
    private static final int LONGEST = 60;

    private FolderNames() {}

    /**
     * Returns the place that was given, or else {@code runs/NAME} with a suffix.
     *
     * @param reuse whether a folder of that name will do if it is taken
     */
    public static Path choose(Optional<Path> place, String name, String suffix, boolean reuse) throws IOException {
        Path parent = Caller.current().workingFolder().resolve("runs"),
                plain = Path.of(defaultIn(parent, name) + suffix);
        return place.isPresent() || reuse ? place.orElse(plain) : createFree(plain);
    }

    /** Returns {@code runs/NAME}, with all that is not safe in a file name replaced. */
    private static Path defaultIn(Path parent, String name) {
        try {
            return parent.resolve(safe(name, "[^\\p{L}\\p{N}._+-]+"));
        } catch (InvalidPathException notInThisLocale) {
            return parent.resolve(safe(name, "[^A-Za-z0-9._+-]+"));
        }
    }

    /** Creates the first of {@code runs/NAME}, {@code runs/NAME-2} and so on that is free, even among processes. */
    private static Path createFree(Path plain) throws IOException {
        AtomicFile.createFolderOf(plain);
        Path folder = plain;
        for (int number = 2; ; number++) {
            try {
                return Files.createDirectory(folder);
            } catch (FileAlreadyExistsException taken) {
                folder = plain.resolveSibling(plain.getFileName() + "-" + number);
            }
        }
    }

    private static String safe(String name, String unsafe) {
        int[] kept = name.replaceAll(unsafe, "-").codePoints().limit(LONGEST).toArray();
        String trimmed = new String(kept, 0, kept.length).replaceAll("^[.-]+|[.-]+$", "");
        return trimmed.isEmpty() ? "run" : trimmed;
    }
}
