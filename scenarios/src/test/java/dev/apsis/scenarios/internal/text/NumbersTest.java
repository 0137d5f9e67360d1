package dev.apsis.scenarios.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Property(tries = 2000, seed = "1")
    void everyDoubleReadsBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value));
        assertThat(Double.doubleToLongBits(NumberText.parse(NumberText.shortest(value))))
                .isEqualTo(bits);
        assertThat(NumberText.parse(NumberText.shortest(value).replace('e', 'D').replace('-', '\u2212')))
                .isEqualTo(value);
    }

    @Test
    void writesTheShortestDigitsOnEveryJdk() {
        // JDK 17 prints this one as 1.9999999999999998E23.
        assertThat(NumberText.shortest(Double.parseDouble("2e23"))).isEqualTo("2.0e23");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ".", "-", "1e", "NaN", "Infinity", "1e999", "0x1p3", "2f", "2d", "1.2.3", "1,2,3", "1 2"})
    void refusesWhatIsNoFiniteNumber(String text) {
        assertThat(NumberText.parse(text)).isNaN();
    }

    @Test
    void knowsBothCalendars() {
        assertThat(Dates.ofDay(-4712, 1, 1.5)).isZero();
        assertThat(Dates.ofDay(1582, 10, 4)).isEqualTo(2299159.5);
        assertThat(Dates.ofDay(1582, 10, 15)).isEqualTo(2299160.5);
    }

    @Property(tries = 500, seed = "1")
    void everyDateReadsBack(@ForAll @LongRange(max = 400_000_000_000L) long seconds) {
        double date = seconds / Dates.SECONDS_PER_DAY;
        assertThat(Dates.parse(Dates.format(date), Location.of("test"))).isCloseTo(date, within(2e-9));
    }
}
