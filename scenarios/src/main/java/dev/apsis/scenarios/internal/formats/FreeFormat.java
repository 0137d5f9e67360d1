package dev.apsis.scenarios.internal.formats;

import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Spelling;
import java.util.List;
import java.util.regex.Pattern;

/** Lines of numbers as a Fortran program reads them: between spaces or commas, perhaps with a comment after them. */
final class FreeFormat {
    private static final Pattern GAP = Pattern.compile("[\\s,;]+");
    private static final Pattern SPACE = Pattern.compile("[\\s;]+");
    private static final Pattern COMMENT = Pattern.compile("[!#].*");
    private static final Pattern DECIMAL_COMMAS = Pattern.compile("[^.]*\\d,\\d[^.]*");

    private FreeFormat() {}

    static List<String> words(String line) {
        String text = COMMENT.matcher(line).replaceFirst("").replace("\"", "");
        boolean decimalCommas = DECIMAL_COMMAS.matcher(text).matches()
                && (SPACE.matcher(text.strip()).find() || text.matches(".*[eEdD].*"));
        return (decimalCommas ? SPACE : GAP)
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Returns the numbers of a line, with NaN for each word that is none. */
    static double[] numbers(String line) {
        return words(line).stream().mapToDouble(NumberText::parse).toArray();
    }

    static double[] requireNumbers(String line, Location at) {
        List<String> words = words(line);
        double[] numbers = words.stream().mapToDouble(NumberText::parse).toArray();
        for (int i = 0; i < numbers.length; i++) {
            if (Double.isNaN(numbers[i])) {
                throw at.error(
                        Spelling.quote(words.get(i)) + " is not a finite number.",
                        "Correct it, and check that the body above has all of its numbers.");
            }
        }
        return numbers;
    }
}
