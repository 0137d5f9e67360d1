package dev.apsis.scenarios.internal.units;

import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Spelling;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number as written in a scenario, and the text of its unit, which may be empty. */
public record NumberWithUnit(double number, String unit) {
    private static final Pattern NUMBER_THEN_UNIT =
            Pattern.compile("([-+]?[\\d.,](?:[\\d.,_']| (?=\\d{3})){0,400}+(?:[eEdD][-+]?\\d++)?+) *+(.*)");

    public static NumberWithUnit parse(String text, Location at) {
        double bare = NumberText.parse(text);
        if (!Double.isNaN(bare) && text.indexOf(',') < 0) {
            return new NumberWithUnit(bare, "");
        }
        Matcher parts = NUMBER_THEN_UNIT.matcher(NumberText.withPlainMinus(text.strip()));
        double number = parts.matches() ? NumberText.parse(parts.group(1)) : Double.NaN;
        if (Double.isNaN(number) || parts.group(2).matches("(?![/1] ?/?\\p{L})[-+*/^\\d].*")) {
            throw at.error(Spelling.quote(text) + " is not a finite number.", "Write it as in 2, 0.5 or 1e-3.");
        }
        String digits = parts.group(1);
        if (digits.contains(",") && NumberText.couldBeThousands(digits)) {
            throw at.error(
                    "The comma in " + Spelling.quote(digits) + " could mark decimals or thousands.",
                    "Write " + digits.replace(',', '.') + " or " + digits.replace(",", "") + ".");
        }
        return new NumberWithUnit(number, parts.group(2));
    }

    /** Returns this as an angle in degrees. */
    public double degrees(Location at) {
        double degrees = switch (unit.toLowerCase(Locale.ROOT)) {
            case "", "deg", "degree", "degrees", "\u00B0" -> number;
            case "rad", "radian", "radians" -> Math.toDegrees(number);
            case "arcmin" -> number / 60;
            case "arcsec" -> number / 3600;
            default ->
                throw at.error(Spelling.quote(unit) + " is not a unit of angle.", "Use deg, rad, arcmin or arcsec.");
        };
        if (!Double.isFinite(degrees)) {
            throw at.error("The angle is too large.", "Check its exponent.");
        }
        return degrees;
    }
}
