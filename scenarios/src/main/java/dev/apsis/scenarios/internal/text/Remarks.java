package dev.apsis.scenarios.internal.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what the user should know about input that was accepted. */
public final class Remarks {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void note(String sentence) {
        notes.add(sentence);
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    public void addAll(Remarks other) {
        notes.addAll(other.notes);
        warnings.addAll(other.warnings);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
