package dev.apsis.engine.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aCheckedExceptionReachesTheCallerAndThePoolGoesOn() {
        Workers workers = new Workers(3);
        AtomicInteger done = new AtomicInteger();

        assertThatThrownBy(() -> workers.run(
                        50, (index, worker) -> WorkersTest.<RuntimeException>raise(new IOException("lost"))))
                .isInstanceOf(IOException.class);
        workers.run(50, (index, worker) -> done.incrementAndGet());

        assertThat(done).hasValue(50);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private final Workers workers = new Workers(3);

    @Test
    void runsEachPartOnce() {
        AtomicIntegerArray runs = new AtomicIntegerArray(7);
        for (int round = 0; round < 2000; round++) {
            workers.run(runs.length(), (index, worker) -> runs.incrementAndGet(index));
        }
        assertThat(runs).containsExactly(2000, 2000, 2000, 2000, 2000, 2000, 2000);
    }

    @Test
    void handsAFailureToTheCallerAndGoesOn() {
        assertThatThrownBy(() -> workers.run(50, (index, worker) -> Objects.checkIndex(index, 49)))
                .isInstanceOf(IndexOutOfBoundsException.class);
        AtomicInteger parts = new AtomicInteger();
        workers.run(50, (index, worker) -> parts.incrementAndGet());
        assertThat(parts).hasValue(50);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theLowestPartsFailureIsThrownThoughItCameLast() {
        CountDownLatch laterPartHasFailed = new CountDownLatch(1);
        Workers two = new Workers(2);

        // While one thread holds part 0, the other has recorded the failure of part 1 by the time it starts part 2.
        assertThatThrownBy(() -> two.run(3, (index, worker) -> {
                    if (index == 2) {
                        laterPartHasFailed.countDown();
                        return;
                    }
                    for (int spins = 0; index == 0 && laterPartHasFailed.getCount() > 0; spins++) {
                        Workers.pause(spins);
                    }
                    throw new IllegalStateException("part " + index);
                }))
                .hasMessage("part 0");
    }
}
