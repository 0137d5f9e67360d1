package dev.apsis.scenarios.internal.files;

import dev.apsis.scenarios.internal.text.Dates;

/** The Minor Planet Center's packed dates and designations, whose digits run from 0 to 9, A to Z and a to z. */
final class PackedForm {
    private static final String DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    /** The first number that needs the form with a tilde. */
    private static final int EXTENDED = 620_000;

    private PackedForm() {}

    /** Returns the Julian date of five characters such as K205V (31 May 2020), or NaN if there is no such day. */
    static double date(String packed) {
        return Dates.ofDay(leading(packed.substring(0, 3)), digit(packed.charAt(3)), digit(packed.charAt(4)));
    }

    /** Returns a designation such as "(134340)" for D4340 or "1995 GA7" for J95G07A. Any other form stays packed. */
    static String designation(String packed) {
        if (packed.matches("[0-9A-Za-z]\\d{4}")) {
            return "(" + leading(packed) + ")";
        }
        if (packed.matches("~[0-9A-Za-z]{4}")) {
            return "("
                    + (EXTENDED
                            + packed.chars()
                                    .skip(1)
                                    .map(next -> digit((char) next))
                                    .reduce(0, (sum, next) -> 62 * sum + next))
                    + ")";
        }
        if (packed.matches("[I-L]\\d\\d[A-Z][0-9A-Za-z]\\d[A-Z]")) {
            int cycle = leading(packed.substring(4, 6));
            return leading(packed.substring(0, 3)) + " " + packed.charAt(3) + packed.charAt(6)
                    + (cycle > 0 ? cycle : "");
        }
        if (packed.matches("(PL|T[123])S\\d{4}")) {
            return packed.substring(3) + " " + packed.charAt(0) + "-" + packed.charAt(1);
        }
        return packed;
    }

    /** Reads decimal digits of which the first may be a letter. */
    private static int leading(String packed) {
        return packed.chars().map(next -> digit((char) next)).reduce(0, (sum, next) -> 10 * sum + next);
    }

    private static int digit(char packed) {
        return DIGITS.indexOf(packed);
    }
}
