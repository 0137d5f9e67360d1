package dev.apsis.engine.internal.forces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.engine.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BlockScheduleTest {
    /**
     * The thread that has summed a block with itself is held just after it hands the block on, until another thread has
     * finished the block's next round. Any further write of the held thread would take the count back.
     */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7})
    void aThreadThatIsHeldAfterItsReleaseUndoesNothing(int blocks) {
        AtomicInteger holds = new AtomicInteger();
        AtomicInteger setbacks = new AtomicInteger();
        BlockSchedule schedule =
                new BlockSchedule(blocks, (first, second, worker) -> {}, ring -> new BlockSchedule.Rounds(ring) {
                    @Override
                    void set(int block, int rounds) {
                        if (rounds < get(block)) {
                            setbacks.incrementAndGet();
                            return;
                        }
                        super.set(block, rounds);
                        if (rounds == block + 1 && rounds < ring) {
                            holds.incrementAndGet();
                            for (int spins = 0; get(block) == rounds; spins++) {
                                Workers.pause(spins);
                            }
                        }
                    }
                });

        schedule.runOn(new Workers(blocks + 2));

        assertThat(setbacks).hasValue(0);
        assertThat(holds).hasValue((blocks | 1) - 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void eachBlockMeetsEveryOtherInAnOrderThatThreadsDoNotChange(int blocks) {
        List<List<Integer>> alone = partners(blocks, new Workers(1));
        assertThat(alone)
                .allSatisfy(met -> assertThat(met)
                        .containsExactlyInAnyOrderElementsOf(
                                IntStream.range(0, blocks).boxed().toList()));

        Workers many = new Workers(5);
        for (int repeat = 0; repeat < 50; repeat++) {
            assertThat(partners(blocks, many)).isEqualTo(alone);
        }
    }

    private static List<List<Integer>> partners(int blocks, Workers workers) {
        List<List<Integer>> met =
                Stream.<List<Integer>>generate(ArrayList::new).limit(blocks).toList();
        new BlockSchedule(blocks, (first, second, worker) -> {
                    met.get(first).add(second);
                    if (first != second) {
                        met.get(second).add(first);
                    }
                })
                .runOn(workers);
        return met;
    }
}
