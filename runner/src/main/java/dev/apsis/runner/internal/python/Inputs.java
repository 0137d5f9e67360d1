package dev.apsis.runner.internal.python;

import dev.apsis.engine.spectrum.Spectrum;
import dev.apsis.runner.internal.frequencies.RunFrequencies;
import dev.apsis.scenarios.ScenarioSource;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes scenarios, catalogues and spectra from the plain arrays that Python sends. */
public final class Inputs {
    private Inputs() {}

    /** Returns the scenario of a name or a path, or of a text with files relative to a folder. Tables come as name, text, name and so on. */
    public static ScenarioSource source(
            String name, @Nullable String text, String folder, String[] tables, String[] overrides) {
        Map<String, String> files = new HashMap<>();
        for (int i = 0; i < tables.length; i += 2) {
            files.put(tables[i], tables[i + 1]);
        }
        return (text == null ? ScenarioSource.of(name) : ScenarioSource.ofText(name, text, Path.of(folder)))
                .withFiles(files)
                .with(List.of(overrides));
    }

    /** Returns the terms of a signal in the form of {@code frequencies --json}. A real one has no imaginary part. */
    public static String frequencies(double[] times, double[] real, double @Nullable [] imaginary, int count) {
        Spectrum spectrum =
                imaginary == null ? Spectrum.of(times, real, count) : Spectrum.of(times, real, imaginary, count);
        return RunFrequencies.toJson(spectrum, imaginary == null, spectrum.warnings())
                .toString();
    }
}
