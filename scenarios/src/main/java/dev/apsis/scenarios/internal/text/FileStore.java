package dev.apsis.scenarios.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Where a scenario's body files come from. */
@FunctionalInterface
public interface FileStore {
    /** The size in bytes above which a file is streamed rather than kept. */
    int MOST_KEPT = 64_000_000;

    /** Opens a file by the path that the scenario gives. */
    InputStream open(String path) throws IOException;

    /** Returns a store that keeps each file in memory after its first use. Any thread may call it. */
    default FileStore readOnce() {
        Map<String, byte[]> contents = new ConcurrentHashMap<>();
        return path -> {
            byte[] content = contents.get(path);
            if (content == null) {
                try (InputStream file = open(path)) {
                    content = file.readNBytes(MOST_KEPT + 1);
                }
                if (content.length > MOST_KEPT) {
                    return open(path);
                }
                contents.put(path, content);
            }
            return new ByteArrayInputStream(content);
        };
    }
}
