package dev.apsis.scenarios.internal.formats;

import dev.apsis.potentials.Dimension;
import dev.apsis.scenarios.internal.sources.GivenOrbit;
import dev.apsis.scenarios.internal.table.Column;
import dev.apsis.scenarios.internal.table.TableHeader;
import dev.apsis.scenarios.internal.table.TableRows;
import dev.apsis.scenarios.internal.text.NumberText;
import dev.apsis.scenarios.internal.units.UnitSystem;
import java.util.function.DoubleSupplier;

/** The columns of a table that give an orbit, in whichever of the usual forms. */
final class ElementColumns {
    /** Near a parabola, a and the mean anomaly lose digits that q and the time of periapsis keep. */
    private static final double NEARLY_PARABOLIC = 0.9;

    private final TableRows rows;
    private final Column a,
            q,
            period,
            e,
            h,
            k,
            inclination,
            node,
            argument,
            longitude,
            meanAnomaly,
            trueAnomaly,
            meanLongitude;

    /** Takes the units of the result, and those that hold where the table gives none. */
    ElementColumns(TableRows rows, UnitSystem units, String length, String time) {
        this.rows = rows;
        TableHeader header = rows.header();
        if (header.has("omega") || header.has("unit") || header.has("units")) {
            throw header.has("omega")
                    ? header.at()
                            .error(
                                    "'OMEGA' could be the node or the argument of periapsis.",
                                    "Call it 'node' or 'periapsis_argument'.")
                    : header.at()
                            .error(
                                    "The column of units does not say what it is for.",
                                    "Put each unit in a title, as in 'a (au)', or call the column as in 'a_unit'.");
        }
        a = Column.of(rows, "a", Dimension.LENGTH, length, units);
        q = Column.of(rows, "q", Dimension.LENGTH, length, units);
        period = Column.of(
                rows,
                header.kind() == TableHeader.Kind.CATALOGUE ? "no period" : "period",
                Dimension.TIME,
                time,
                units);
        e = Column.of(rows, "e", Dimension.NONE, "", units);
        h = Column.of(rows, "h", Dimension.NONE, "", units);
        k = Column.of(rows, "k", Dimension.NONE, "", units);
        inclination = Column.ofAngle(rows, "i");
        node = Column.ofAngle(rows, "om");
        argument = Column.ofAngle(rows, "w");
        longitude = Column.ofAngle(rows, "varpi");
        meanAnomaly = Column.ofAngle(rows, "ma");
        trueAnomaly = Column.ofAngle(rows, "nu");
        meanLongitude = Column.ofAngle(rows, "lambda");
    }

    /** Returns whether this row's orbit has no size, as that of a central body has not. */
    boolean isCentre() {
        return isZero(a) && isZero(q) && isZero(period);
    }

    /** Returns the period that the row lists beside another size, or zero. */
    double sparePeriod() {
        return a.isFilled() || q.isFilled() ? period.valueOrZero() : 0;
    }

    /** Takes whether the row gives a time of periapsis, and then the time since. */
    GivenOrbit orbit(boolean timed, DoubleSupplier sincePeriapsis) {
        double sine = h.preciseValue(),
                cosine = k.preciseValue(),
                eccentricity = h.exists() ? StrictMath.hypot(sine, cosine) : e.preciseValue();
        boolean byPeriapsis = eccentricity > NEARLY_PARABOLIC;
        Column size = q.isFilled() && (byPeriapsis || !a.isFilled()) ? q : first(a, period, q);
        double ascending = Math.toRadians(node.preciseValue());
        double periapsis = h.exists()
                ? StrictMath.atan2(sine, cosine) - ascending
                : first(argument, longitude) == argument
                        ? Math.toRadians(argument.preciseValue())
                        : Math.toRadians(longitude.preciseValue()) - ascending;
        Column angle = first(meanAnomaly, trueAnomaly, meanLongitude);
        boolean byTime = timed && (byPeriapsis || !angle.isFilled());
        GivenOrbit.Phase phase = byTime
                ? GivenOrbit.Phase.TIME_SINCE_PERIAPSIS
                : angle == meanAnomaly
                        ? GivenOrbit.Phase.MEAN_ANOMALY
                        : angle == trueAnomaly ? GivenOrbit.Phase.TRUE_ANOMALY : GivenOrbit.Phase.MEAN_LONGITUDE;
        return new GivenOrbit(
                size == a
                        ? GivenOrbit.Size.SEMI_MAJOR_AXIS
                        : size == q ? GivenOrbit.Size.PERIAPSIS : GivenOrbit.Size.PERIOD,
                size.preciseValue(),
                eccentricity,
                Math.toRadians(inclination.preciseValue()),
                ascending,
                periapsis,
                phase,
                byTime ? sincePeriapsis.getAsDouble() : Math.toRadians(angle.preciseValue()));
    }

    /** Returns whether the table gives the phase as an angle. */
    boolean hasAnomaly() {
        return meanAnomaly.exists() || trueAnomaly.exists() || meanLongitude.exists();
    }

    private boolean isZero(Column column) {
        String text = rows.text(column.index());
        // Most sizes show at a glance that they are not zero.
        return text.isEmpty() || (!(text.charAt(0) >= '1' && text.charAt(0) <= '9') && NumberText.parse(text) == 0);
    }

    /** Returns the first column that this row fills, else the first that the table has, so that the gap is reported. */
    private static Column first(Column... choices) {
        for (Column column : choices) {
            if (column.isFilled()) {
                return column;
            }
        }
        for (Column column : choices) {
            if (column.exists()) {
                return column;
            }
        }
        return choices[0];
    }
}
