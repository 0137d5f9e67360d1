package dev.apsis.scenarios.internal.formats;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.engine.orbit.KeplerMotion;
import dev.apsis.scenarios.internal.sources.FileImport;
import dev.apsis.scenarios.internal.sources.GivenOrbit;
import dev.apsis.scenarios.internal.sources.SkyFrame;
import dev.apsis.scenarios.internal.sources.SourceBody;
import dev.apsis.scenarios.internal.table.TableRows;
import dev.apsis.scenarios.internal.text.LineReader;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.scenarios.internal.text.Names;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.text.Spelling;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads big.in and small.in of Mercury6 (Chambers 1999): heliocentric, in au, days, degrees and solar masses. */
final class MercuryFile {
    private static final Pattern STYLE =
            Pattern.compile("(?i)[\\s\"]*+style\\b.*?[=\\s](cart|aste|come)[a-z]*+[\\s\",;]*+$");
    private static final Pattern EQUALS = Pattern.compile("\\s*+=\\s*+");
    private static final List<String> KEYS = List.of("m", "r", "d", "ep", "a1", "a2", "a3", "b");

    /** Six of the orbit and three of the spin. */
    private static final int NUMBERS = 9;

    private final LineReader lines;
    private final FileImport fileImport;
    private final SkyFrame frame;
    private final String style;
    private final String centre;
    private final double solarMass;
    private final double gramPerCubicCentimetre;

    private MercuryFile(LineReader lines, FileImport fileImport, String style) {
        this.lines = lines;
        this.fileImport = fileImport;
        this.style = style;
        frame = fileImport.target().from("au", "day", SkyFrame.Axes.ECLIPTIC, lines.here());
        centre = fileImport.centre();
        solarMass = fileImport.units().sizeOf("msun", lines.here());
        gramPerCubicCentimetre = fileImport.units().sizeOf("g/cm^3", lines.here());
    }

    static boolean startsAt(String line) {
        return line.length() < 200 && STYLE.matcher(line).matches();
    }

    static void read(String styleLine, LineReader lines, FileImport fileImport) throws IOException {
        MercuryFile file = new MercuryFile(
                lines,
                fileImport,
                STYLE.matcher(styleLine)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1)
                        .toLowerCase(Locale.ROOT));
        String line = file.next();
        boolean big = line != null && line.matches("(?i)[\\s\"]*+epoch\\b.*");
        double epoch = fileImport.epoch().orElse(Double.NaN);
        if (line != null && big) {
            epoch = FreeFormat.requireNumbers(line.replaceFirst("^.*=|^.*\\)", "") + " 0", lines.here())[0];
            line = file.next();
        }
        for (; line != null; line = file.next()) {
            file.readBody(line, epoch, big);
        }
    }

    private void readBody(String firstLine, double usualEpoch, boolean big) throws IOException {
        Location at = lines.here();
        List<String> words = Pattern.compile("[\\s;\"]+|,(?=[a-zA-Z\\s,]|$)")
                .splitAsStream(EQUALS.matcher(firstLine).replaceAll("="))
                .filter(word -> !word.isEmpty())
                .toList();
        String name = Names.checked(words.isEmpty() ? "" : words.get(0), at);
        Map<String, Double> values = parameters(words.subList(1, words.size()), at);
        double[] numbers = numbers(name, at);
        if (!fileImport.selection().takes(name, List::of)) {
            return;
        }
        double mass = values.getOrDefault("m", 0.0) * solarMass,
                density = values.getOrDefault("d", 1.0) * gramPerCubicCentimetre;
        Body body = new Body(
                name,
                mass,
                0,
                mass > 0 ? StrictMath.cbrt(3 * mass / (4 * Math.PI * density)) : 0,
                Vector3.ZERO,
                Vector3.ZERO,
                false,
                !big && mass > 0);
        boolean unread = values.getOrDefault("b", 0.0) != 0;
        for (String key : List.of("a1", "a2", "a3")) {
            double value = values.getOrDefault(key, 0.0);
            unread |= value != 0
                    && !fileImport
                            .lawColumns()
                            .offer(key, name, value * fileImport.units().sizeOf("au/day^2", at));
        }
        if (unread || numbers[6] != 0 || numbers[7] != 0 || numbers[8] != 0) {
            fileImport
                    .remarks()
                    .warn(
                            at.file()
                                    + ": the spins and the non-gravitational parameters a1, a2, a3 and b are not read. The law 'non-gravitational' takes the first three, as in a1: {from_column: a1}.");
        }
        double epoch = big ? usualEpoch : values.getOrDefault("ep", usualEpoch);
        if (!big && !values.containsKey("ep")) {
            fileImport.remarks().note(at.file() + ": the bodies without 'ep' are taken at t = 0.");
        }
        SourceBody source = Double.isNaN(epoch)
                ? SourceBody.undated(body, List.of(centre), at.line())
                : new SourceBody(body, epoch, centre, at.line());
        fileImport.add(moving(source, numbers, at), at);
    }

    private SourceBody moving(SourceBody source, double[] numbers, Location at) {
        if (style.equals("cart")) {
            KeplerMotion motion = frame.convert(
                    new KeplerMotion(
                            0,
                            new Vector3(numbers[0], numbers[1], numbers[2]),
                            new Vector3(numbers[3], numbers[4], numbers[5])),
                    0);
            return source.with(source.body().withMotion(motion.position(), motion.velocity()));
        }
        boolean comet = style.equals("come");
        if (comet && !source.isDated()) {
            throw at.error(
                    "A time of pericentre needs an epoch.", "Give the body 'ep', or list big.in before this file.");
        }
        GivenOrbit orbit = new GivenOrbit(
                comet ? GivenOrbit.Size.PERIAPSIS : GivenOrbit.Size.SEMI_MAJOR_AXIS,
                numbers[0],
                numbers[1],
                Math.toRadians(numbers[2]),
                Math.toRadians(numbers[4]),
                Math.toRadians(numbers[3]),
                comet ? GivenOrbit.Phase.TIME_SINCE_PERIAPSIS : GivenOrbit.Phase.MEAN_ANOMALY,
                comet ? source.epoch() - numbers[5] : Math.toRadians(numbers[5]));
        return source.withOrbit(frame.orbit(orbit));
    }

    private static Map<String, Double> parameters(List<String> words, Location at) {
        Map<String, Double> values = new HashMap<>();
        for (String word : words) {
            String[] parts = word.split("=", -1);
            String key = parts[0].toLowerCase(Locale.ROOT);
            double value = parts.length == 2 ? NumberText.parse(parts[1]) : Double.NaN;
            if (!KEYS.contains(key) || Double.isNaN(value)) {
                throw at.error(
                        Spelling.quote(word) + " is not a parameter of a body.",
                        "Write it as in m=1e-3, with one of " + String.join(", ", KEYS)
                                + ". Check that the body above has " + NUMBERS + " numbers.");
            }
            values.put(key, value);
        }
        return values;
    }

    private double[] numbers(String name, Location at) throws IOException {
        double[] numbers = {};
        while (numbers.length < NUMBERS) {
            String line = next();
            if (line == null) {
                break;
            }
            numbers = DoubleStream.concat(
                            DoubleStream.of(numbers), DoubleStream.of(FreeFormat.requireNumbers(line, lines.here())))
                    .toArray();
        }
        if (numbers.length != NUMBERS) {
            throw at.error(
                    Spelling.quote(name) + " has " + numbers.length + " numbers.",
                    "Give six for its orbit and three for its spin.");
        }
        return numbers;
    }

    private @Nullable String next() throws IOException {
        String line = lines.next();
        while (line != null && (line.matches("[\\s,;\"]*+(?:\\).*)?") || TableRows.isComment(line))) {
            line = lines.next();
        }
        return line;
    }
}
