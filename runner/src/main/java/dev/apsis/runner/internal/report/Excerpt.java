package dev.apsis.runner.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Shortens users' text, so that no input can take a page past its size limit. */
final class Excerpt {
    private static final int NAME = 60;
    private static final int SENTENCE = 600;
    private static final int MOST_SENTENCES = 12;
    private static final int FILE = 30_000;

    private Excerpt() {}

    static String name(String name) {
        return cut(name, NAME);
    }

    static String sentence(String text) {
        return cut(text, SENTENCE);
    }

    static List<String> sentences(List<String> all) {
        List<String> shown = new ArrayList<>(
                all.stream().limit(MOST_SENTENCES).map(Excerpt::sentence).toList());
        if (all.size() > MOST_SENTENCES) {
            shown.add("And " + (all.size() - MOST_SENTENCES) + " more, in run.log.");
        }
        return shown;
    }

    static String file(Path file) throws IOException {
        if (!Files.exists(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return cut(new String(in.readNBytes(4 * FILE + 1), StandardCharsets.UTF_8), FILE);
        }
    }

    private static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most) + "…";
    }
}
