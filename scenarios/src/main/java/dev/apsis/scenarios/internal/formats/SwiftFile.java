package dev.apsis.scenarios.internal.formats;

import dev.apsis.engine.body.Body;
import dev.apsis.engine.body.Vector3;
import dev.apsis.scenarios.internal.sources.FileImport;
import dev.apsis.scenarios.internal.sources.SourceBody;
import dev.apsis.scenarios.internal.text.LineReader;
import dev.apsis.scenarios.internal.text.Location;
import dev.apsis.text.internal.Numbers;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Reads the planet and test-particle files of Swift (Levison and Duncan 1994) and Swifter. They are heliocentric and undated, in the
 * scenario's units, with masses as GM. The first line is a count, and the lines after it tell the four kinds apart.
 */
final class SwiftFile {
    private static final String CENTRE = "Sun";
    private static final int LONGEST_LINE = 200;

    /** The numbers on a line that is not empty. */
    @SuppressWarnings("ArrayRecordComponent") // It is private, and never changes.
    private record Line(double[] numbers, Location at) {
        boolean isOrigin() {
            return numbers.length == 3 && numbers[0] == 0 && numbers[1] == 0 && numbers[2] == 0;
        }
    }

    private final LineReader lines;
    private final FileImport fileImport;
    private final Location start;
    private final int count;
    private final Deque<Line> ahead = new ArrayDeque<>();

    private SwiftFile(LineReader lines, FileImport fileImport, int count) {
        this.lines = lines;
        this.fileImport = fileImport;
        this.count = count;
        start = lines.here();
    }

    /** Returns whether two lines are a count and the start of a body. */
    static boolean startsWith(String first, String second) {
        if (first.length() > LONGEST_LINE || second.length() > LONGEST_LINE) {
            return false;
        }
        List<String> words = FreeFormat.words(first);
        double[] numbers = FreeFormat.numbers(second);
        return words.size() == 1
                && words.get(0).matches("\\d{1,9}")
                && numbers.length >= 1
                && numbers.length <= 3
                && DoubleStream.of(numbers).allMatch(Double::isFinite);
    }

    /** Takes the line with the count. The reader stands before the next. */
    static void read(String first, LineReader lines, FileImport fileImport) throws IOException {
        SwiftFile file = new SwiftFile(
                lines, fileImport, Integer.parseInt(FreeFormat.words(first).get(0)));
        Line one = file.next(), two = file.next(), three = file.next();
        file.ahead.addAll(List.of(one, two, three));
        if (two.isOrigin() && three.isOrigin()) {
            file.readPlanets(one.numbers().length == 2);
        } else if (one.numbers().length == 1) {
            file.readSwifterParticles();
        } else if (one.numbers().length == 3) {
            file.readSwiftParticles();
        } else {
            throw two.at()
                    .error(
                            "The first body of a planet file must be at rest at the origin.",
                            "Give the bodies relative to it.");
        }
        if (file.hasMore()) {
            fileImport
                    .remarks()
                    .warn(file.next().at() + " and the lines after it are not read, because the first line counts "
                            + file.count + " bodies.");
        }
    }

    private void readPlanets(boolean swifter) throws IOException {
        double centralGm = 0, gravity = fileImport.units().constants().gravitational();
        for (int index = 1; index <= count; index++) {
            Line head = next(), following = next();
            double[] values = head.numbers();
            int first = swifter ? 1 : 0;
            if (values.length <= first || values.length > 3) {
                throw head.at()
                        .error(
                                "This should be the " + (swifter ? "number and the " : "") + "GM of body " + index
                                        + ".",
                                "Check the lines above.");
            }
            double gm = values[first],
                    radius =
                            swifter && following.numbers().length == 1
                                    ? following.numbers()[0]
                                    : 0;
            Vector3 position = vector(swifter && following.numbers().length == 1 ? next() : following),
                    velocity = vector(next());
            centralGm = index == 1 ? gm : centralGm;
            if (!swifter && index == 1 && values.length == 3 && (values[1] != 0 || values[2] != 0)) {
                fileImport
                        .remarks()
                        .warn(
                                head.at()
                                        + ": J2 and J4 of the central body are not read. Give 'oblateness' under 'potentials'.");
            } else if (!swifter && index > 1 && values.length > 1) {
                // A lone length after the GM is a Hill radius or a size, as the run's flags say.
                double hill = position.norm() * StrictMath.cbrt(gm / (3 * centralGm));
                radius = values[values.length - 1] < hill / 3 ? values[values.length - 1] : 0;
            }
            String number = swifter ? id(head) : Integer.toString(index), name = index == 1 ? CENTRE : number;
            if (fileImport.selection().takes(name, () -> List.of(number))) {
                fileImport.add(
                        SourceBody.undated(
                                new Body(name, gm / gravity, 0, radius, position, velocity, false),
                                index == 1 ? List.of() : List.of(CENTRE),
                                head.at().line()),
                        head.at());
            }
        }
        fileImport
                .remarks()
                .note(start.file() + ": the central body is named " + CENTRE + ", and has a mass of "
                        + Numbers.rounded(centralGm / gravity, 10) + " in the scenario's units.");
    }

    private void readSwifterParticles() throws IOException {
        List<String> around = List.of(fileImport.centre());
        for (int index = 0; index < count; index++) {
            Line head = next();
            if (head.numbers().length != 1) {
                throw head.at().error("This should be the number of a particle.", "Check the lines above.");
            }
            addParticle(id(head), vector(next()), vector(next()), around, head.at());
        }
    }

    /** A particle's state is followed by its status: whole numbers and then as many others, in lines of any length. */
    private void readSwiftParticles() throws IOException {
        List<String> around = List.of(fileImport.centre());
        List<Line> all = new ArrayList<>();
        while (hasMore()) {
            Line line = next();
            all.add(line.numbers().length <= 3 ? line : new Line(Arrays.copyOf(line.numbers(), 4), line.at()));
        }
        if (count == 0 || all.size() % count != 0 || all.size() < 2 * count) {
            throw start.error(
                    "The file has " + all.size() + " lines after its count, which does not suit " + count
                            + " particles.",
                    "Correct the count, and give each particle the same lines.");
        }
        for (int index = 0, each = all.size() / count; index < count; index++) {
            Line first = all.get(index * each);
            if (each > 2 && all.get(index * each + 2).numbers()[0] != 0) {
                fileImport
                        .remarks()
                        .warn(start.file()
                                + ": the particles whose status says that they were discarded are not read.");
            } else {
                addParticle(
                        "particle-" + (index + 1),
                        vector(first),
                        vector(all.get(index * each + 1)),
                        around,
                        first.at());
            }
        }
    }

    private void addParticle(String name, Vector3 position, Vector3 velocity, List<String> around, Location at) {
        if (fileImport.selection().takes(name, List::of)) {
            fileImport.add(SourceBody.undated(Body.of(name, 0).withMotion(position, velocity), around, at.line()), at);
        }
    }

    private static String id(Line head) {
        if (head.numbers()[0] != Math.rint(head.numbers()[0])) {
            throw head.at().error("This should start with the whole number of a body.", "Check the lines above.");
        }
        return Long.toString((long) head.numbers()[0]);
    }

    private static Vector3 vector(Line line) {
        if (line.numbers().length != 3) {
            throw line.at()
                    .error(
                            "This should be the three numbers of a position or a velocity.",
                            "Check this line and those above.");
        }
        return new Vector3(line.numbers()[0], line.numbers()[1], line.numbers()[2]);
    }

    private boolean hasMore() throws IOException {
        while (ahead.isEmpty()) {
            String text = lines.next();
            if (text == null) {
                return false;
            }
            double[] numbers = FreeFormat.requireNumbers(text, lines.here());
            if (numbers.length > 0) {
                ahead.add(new Line(numbers, lines.here()));
            }
        }
        return true;
    }

    private Line next() throws IOException {
        if (!hasMore()) {
            throw start.error(
                    "The file ends before the " + count + " bodies that its first line counts.",
                    "Correct the count, or save the whole file.");
        }
        return ahead.remove();
    }
}
