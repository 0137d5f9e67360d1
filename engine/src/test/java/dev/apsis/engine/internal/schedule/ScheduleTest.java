package dev.apsis.engine.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTest {

    /** Is due at each multiple of its period, and ends the stepping at a count. */
    private static final class Periodic implements Observer {
        final List<Long> looks = new ArrayList<>();
        final long period, last;
        long count;

        Periodic(long period, long last) {
            this.period = period;
            this.last = last;
        }

        @Override
        public long stepsUntilDue() {
            return period - count % period;
        }

        @Override
        public boolean observe(long steps) {
            count += steps;
            looks.add(count);
            return count < last;
        }
    }

    @Test
    void eachBatchEndsWhereTheFirstObserverIsDue() {
        Periodic three = new Periodic(3, 100), five = new Periodic(5, 100);
        assertThat(Schedule.run(new Observer[] {three, five}, 11, steps -> steps))
                .isEqualTo(11);
        assertThat(three.looks).containsExactly(3L, 5L, 6L, 9L, 10L, 11L).isEqualTo(five.looks);
    }

    @Test
    void theOthersStillSeeTheBatchAtWhichOneStops() {
        Periodic stops = new Periodic(4, 8), other = new Periodic(50, 100);
        assertThat(Schedule.run(new Observer[] {stops, other}, 99, steps -> steps))
                .isEqualTo(8);
        assertThat(other.looks).containsExactly(4L, 8L);
    }

    @Test
    void thereIsOneBatchEvenWithoutSteps() {
        Periodic observer = new Periodic(3, 100);
        assertThat(Schedule.run(new Observer[] {observer}, 0, steps -> steps)).isZero();
        assertThat(observer.looks).containsExactly(0L);
    }
}
