package dev.apsis.engine.theory;

import static dev.apsis.engine.theory.Potentials.powers;
import static dev.apsis.engine.theory.Potentials.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.apsis.engine.body.Vector3;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TheoryErrorTest {
    /** Feeds the exact orbit, but with a clock that gains 3% and in a frame that turns 0.1 rad a radial period. */
    @ParameterizedTest
    @CsvSource({"-1, 1, 0.3", "2, -1, 0.3", "1, 1, 0.3", "-0.5, 1, -0.3", "-0.5, -1, 0"})
    void aTurnOfTheApsidesIsToldFromAnErrorInTiming(double power, int direction, double radialSpeed)
            throws IOException {
        CentralOrbit orbit = CentralOrbit.of(powers(1 / power, power), start(1, radialSpeed, 0.7));
        double period = orbit.radialPeriod().orElseThrow();
        TheoryError error = new TheoryError(orbit);
        for (int sample = 0; sample < 40; sample++) {
            double periods = direction * 2.37 * sample;
            RelativeState exact = orbit.stateAt(periods * period);
            double turn = 0.1 * periods;
            error.observe(
                    periods * period / 1.03,
                    new RelativeState(turned(exact.position(), turn), turned(exact.velocity(), turn)));
            error = restored(error, orbit);
        }
        assertThat(error.extraApsidalAngle().orElseThrow()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void anOpenOrbitHasOnlyAPositionError() {
        CentralOrbit orbit = CentralOrbit.of(powers(-1, -1), start(1, 0, 2));
        TheoryError error = new TheoryError(orbit);
        for (int time = 1; time <= 2; time++) {
            RelativeState exact = orbit.stateAt(time);
            error.observe(
                    time, new RelativeState(exact.position().plus(new Vector3(0, 0, 1.0 / time)), exact.velocity()));
        }
        assertThat(error.largestPositionError()).isEqualTo(1);
        assertThat(error.finalPositionError()).isEqualTo(0.5);
        assertThat(error.extraApsidalAngle()).isEmpty();
    }

    private static TheoryError restored(TheoryError error, CentralOrbit orbit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        error.save(new DataOutputStream(bytes));
        TheoryError copy = new TheoryError(orbit);
        copy.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        return copy;
    }

    private static Vector3 turned(Vector3 vector, double angle) {
        return vector.times(Math.cos(angle)).plus(new Vector3(0, 0, Math.sin(angle)).cross(vector));
    }
}
