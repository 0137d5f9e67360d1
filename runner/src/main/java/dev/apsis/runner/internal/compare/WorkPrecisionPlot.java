package dev.apsis.runner.internal.compare;

import dev.apsis.engine.method.Method;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Error against force evaluations on logarithmic axes, as an SVG file that needs no script. */
public final class WorkPrecisionPlot {
    private static final int LEFT = 70;
    private static final int RIGHT = 590;
    private static final int TOP = 40;
    private static final int BOTTOM = 420;
    private static final int MAX_TICKS = 10;

    /** An exact result is drawn at the precision of a double, and one that has lost the orbit is left out. */
    private static final double MIN_ERROR = 1e-16;

    private static final double MAX_ERROR = 10;

    /** Colours that stay apart for the colour-blind; the second round of them is dashed. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#333333", "#e69f00");

    private record Point(double logCost, double logError) {}

    /** Whole decades, mapped to pixels. */
    private record Axis(int low, int high, int from, int to) {
        static Axis spanning(DoubleSummaryStatistics logarithms, int from, int to) {
            int low = logarithms.getCount() == 0 ? 0 : (int) Math.floor(logarithms.getMin());
            return new Axis(low, Math.max(low + 1, (int) Math.ceil(logarithms.getMax())), from, to);
        }

        long pixel(double logarithm) {
            return Math.round(from + (to - from) * (logarithm - low) / (high - low));
        }

        IntStream ticks() {
            int stride = (high - low + MAX_TICKS - 1) / MAX_TICKS;
            return IntStream.rangeClosed(low, high).filter(decade -> decade % stride == 0);
        }
    }

    private final String title;
    private final String measure;
    private final Map<Method, List<Point>> curves = new EnumMap<>(Method.class);

    public WorkPrecisionPlot(String title, String measure) {
        this.title = title;
        this.measure = measure;
    }

    /** Extends a method's curve. */
    public void add(Method method, long evaluations, double error) {
        if (error <= MAX_ERROR) {
            curves.computeIfAbsent(method, unused -> new ArrayList<>())
                    .add(new Point(
                            StrictMath.log10((double) Math.max(1, evaluations)),
                            StrictMath.log10(Math.max(MIN_ERROR, error))));
        }
    }

    public String toSvg() {
        List<Point> points = curves.values().stream().flatMap(List::stream).toList();
        Axis x = Axis.spanning(points.stream().mapToDouble(Point::logCost).summaryStatistics(), LEFT, RIGHT);
        Axis y = Axis.spanning(points.stream().mapToDouble(Point::logError).summaryStatistics(), BOTTOM, TOP);
        List<String> svg = new ArrayList<>();
        svg.add("<svg xmlns='http://www.w3.org/2000/svg' width='760' height='470' viewBox='0 0 760 470'"
                + " font-family='sans-serif' font-size='13' role='img'>");
        svg.add("<title>" + escaped(title + ": " + measure) + " against force evaluations</title>");
        svg.add("<rect width='760' height='470' fill='white'/>");
        svg.add(text(LEFT, TOP - 15, "font-weight='bold'", title));
        svg.add(text((LEFT + RIGHT) / 2, BOTTOM + 40, "text-anchor='middle'", "force evaluations"));
        svg.add(text(-(TOP + BOTTOM) / 2, 18, "text-anchor='middle' transform='rotate(-90)'", measure));
        x.ticks().forEach(decade -> {
            svg.add("<path d='M" + x.pixel(decade) + " " + TOP + "V" + BOTTOM + "' stroke='#ddd'/>");
            svg.add(text(x.pixel(decade), BOTTOM + 18, "text-anchor='middle'", "1e" + decade));
        });
        y.ticks().forEach(decade -> {
            svg.add("<path d='M" + LEFT + " " + y.pixel(decade) + "H" + RIGHT + "' stroke='#ddd'/>");
            svg.add(text(LEFT - 6, y.pixel(decade) + 4, "text-anchor='end'", "1e" + decade));
        });
        int legend = TOP;
        for (Map.Entry<Method, List<Point>> curve : curves.entrySet()) {
            legend += 22;
            svg.add(curve(curve.getKey(), curve.getValue(), x, y, legend));
        }
        return String.join("\n", svg) + "\n</svg>\n";
    }

    private static String curve(Method method, List<Point> points, Axis x, Axis y, int legend) {
        int index = List.of(Method.values()).indexOf(method);
        String colour = COLOURS.get(index % COLOURS.size());
        StringBuilder line = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        for (Point point : points) {
            String place = x.pixel(point.logCost()) + " " + y.pixel(point.logError());
            line.append(line.isEmpty() ? "M" : "L").append(place);
            dots.append("M").append(place).append("h0");
        }
        return "<path d='" + line + "M" + (RIGHT + 14) + " " + legend + "h28' fill='none' stroke-width='2' stroke='"
                + colour
                + (index < COLOURS.size() ? "'/>\n" : "' stroke-dasharray='6 4'/>\n")
                + "<path d='" + dots + "' stroke-width='6' stroke-linecap='round' stroke='" + colour + "'/>\n"
                + text(RIGHT + 48, legend + 4, "text-anchor='start'", method.id());
    }

    private static String text(long x, long y, String attributes, String words) {
        return "<text x='" + x + "' y='" + y + "' " + attributes + ">" + escaped(words) + "</text>";
    }

    private static String escaped(String words) {
        return words.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]", "?");
    }
}
