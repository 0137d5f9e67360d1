package dev.apsis.engine.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.KeplerCase;
import dev.apsis.engine.body.Vector3;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeplerMotionTest {
    @ParameterizedTest
    @MethodSource("dev.apsis.engine.KeplerCase#all")
    void matchesTheHighPrecisionTable(KeplerCase row) {
        KeplerMotion end = new KeplerMotion(row.k(), row.position(), row.velocity()).after(row.time());
        row.assertReached(end.position(), end.velocity());
    }

    @Test
    void takesALongStepBackOnAHyperbola() {
        Vector3 end = new KeplerMotion(1, new Vector3(1, 0, 0), new Vector3(0, Math.sqrt(3), 0))
                .after(-1000)
                .position();
        assertThat(end.minus(new Vector3(-501.4583166897926, -872.0136638449873, 0))
                        .norm())
                .isLessThan(1e-11);
    }

    @Test
    void keepsItsDigitsThroughAPassFromFarAway() {
        KeplerMotion periapsis = new KeplerMotion(1, new Vector3(1, 0, 0), new Vector3(0, 2, 0));
        Vector3 start = periapsis.after(-1e6).position();
        Vector3 end = periapsis.after(-1e6).after(2e6).position();
        // The hyperbola is its own mirror image.
        assertThat(end.minus(new Vector3(start.x(), -start.y(), 0)).norm() / end.norm())
                .isLessThan(1e-9);
    }

    @Property(seed = "1", tries = 3000)
    void keepsEnergyAndAngularMomentumOnEveryConic(
            @ForAll boolean attracts,
            @ForAll @DoubleRange(min = -3, max = 3) double logSpeed,
            @ForAll @DoubleRange(min = 0.05, max = 3.1) double heading,
            @ForAll @DoubleRange(min = -20, max = 100) double logTime,
            @ForAll boolean forward) {
        double speed = Math.pow(10, logSpeed / 2);
        KeplerMotion start = new KeplerMotion(
                attracts ? 1 : -1,
                new Vector3(1, 0, 0),
                new Vector3(Math.cos(heading), Math.sin(heading), 0).times(speed));
        KeplerMotion end = start.after((forward ? 1 : -1) * Math.pow(10, logTime));

        double scale = 1 + speed * speed + end.velocity().dot(end.velocity());
        assertThat(energy(end)).isCloseTo(energy(start), within(1e-10 * scale));
        assertThat(end.position().cross(end.velocity()).z())
                .isCloseTo(
                        start.velocity().y(), within(1e-11 * (1 + end.position().norm()) * Math.sqrt(scale)));
    }

    private static double energy(KeplerMotion motion) {
        return motion.velocity().dot(motion.velocity()) / 2
                - motion.k() / motion.position().norm();
    }
}
